namespace NoiseValidation.Domain.Audio;

/// <summary>A tone that an airframe makes with its gear and flaps out, whatever its engines do.</summary>
/// <param name="FromHz">The band in which it may lie, at the source.</param>
internal sealed record AirframeTone(string Name, double FromHz, double ToHz, IReadOnlyList<string> Types)
{
    public bool Covers(double hz) => hz >= FromHz && hz <= ToHz;
}

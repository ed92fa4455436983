using NoiseValidation.Formats.Reading;

namespace NoiseValidation.Formats.Tracks;

/// <summary>
/// Chooses between the barometric and the geometric altitude of a format that can have both. They differ by tens of
/// metres, so one never stands in for the other within a track.
/// </summary>
internal sealed class AltitudeChoice(Source source)
{
    private bool anyHadChosen;
    private bool anyHadOther;

    public bool IsGeometric { get; } = source.Options.Altitude == AltitudeDatum.Ellipsoid;

    public AltitudeReading Reading { get; } =
        source.Options.Altitude == AltitudeDatum.Ellipsoid
            ? AltitudeReading.For(source)
            : AltitudeReading.Barometric(source);

    /// <summary>Why to pass over an airborne position that has these altitudes, or null.</summary>
    public string? ReasonToSkip(bool hasBarometric, bool hasGeometric)
    {
        if (IsGeometric ? hasGeometric : hasBarometric)
        {
            anyHadChosen = true;
            return null;
        }

        if (!hasBarometric && !hasGeometric)
        {
            return "no altitude";
        }

        anyHadOther = true;
        return IsGeometric ? "no geometric altitude" : "no barometric altitude";
    }

    /// <summary>
    /// Refuses a file that has only the other kind of altitude. It is called after the last position.
    /// </summary>
    public void RequireChosen()
    {
        if (anyHadChosen || !anyHadOther)
        {
            return;
        }

        if (IsGeometric)
        {
            throw AltitudeReading.NoneAboveEllipsoid(source);
        }

        throw source.File.Refusal(
            "it has only geometric altitudes, and no barometric ones",
            "Set altitude = \"ellipsoid\" and geoid_m (43 at Schiphol) for this input."
        );
    }
}

namespace NoiseValidation.Analysis.FanTone;

/// <summary>A fan speed, or the reason there is none to trust.</summary>
/// <param name="Map">For plots, as are the other details.</param>
/// <param name="Unknowns">The Doppler model's, as fitted or as last tried. Only that model can read them.</param>
internal sealed record FanToneResult(
    ToneMap Map,
    IDopplerModel Model,
    double[] Unknowns,
    IReadOnlyList<TonePoint> Points
)
{
    public const string ChosenNote = "the sound rules out the type's other known engines";

    /// <summary>Null if there is a fan speed.</summary>
    public ToneDecline? Decline { get; init; }

    /// <summary>The outcome in words, to store or print.</summary>
    public string Status => Decline?.Word() ?? ThrustStatus.Ok.Word();

    /// <summary>
    /// The blade-passing frequency at the source, at closest approach. An unknown engine has this alone.
    /// </summary>
    public double? ToneHz { get; init; }

    public double? N1Pct { get; init; }

    public double? N1SdPct { get; init; }

    public bool HasComb { get; init; }

    /// <summary>The one that the N1 is of.</summary>
    public Engine? Engine { get; init; }

    /// <summary>Whether the sound rules out the aircraft's other engines.</summary>
    public bool SoundChoseEngine { get; init; }

    /// <summary>The numbers of the harmonics that are heard.</summary>
    public IReadOnlyList<int> Harmonics { get; init; } = [];

    /// <summary>
    /// The source frequencies of the lines that held still while the fan moved, and that timed the pass.
    /// </summary>
    public IReadOnlyList<double> AirframeHz { get; init; } = [];

    /// <summary>Whether a comb or a harmonic shows the line to be the fan's.</summary>
    public bool IsConfirmed { get; init; }

    /// <summary>What the user should know of an answer.</summary>
    public IEnumerable<string> Notes()
    {
        if (SoundChoseEngine)
        {
            yield return ChosenNote;
        }

        if (ToneHz is not null && !IsConfirmed)
        {
            yield return "the tone is one line, which no harmonic confirms";
        }
    }
}

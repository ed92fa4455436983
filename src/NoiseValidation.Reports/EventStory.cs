using Microsoft.AspNetCore.Components;
using NoiseValidation.Acoustics.Levels;

namespace NoiseValidation.Reports;

/// <param name="History">
/// Null where the pipeline's settings or tables are no longer those that the stored row was computed with.
/// </param>
internal sealed record ModelledEvent(ComparisonRow Row, IReadOnlyList<LevelStep>? History);

/// <param name="SelDb">
/// The unweighted exposure in the third-octave bands from 50 Hz, as far up as they are known.
/// </param>
internal sealed record BandLevels(string Name, double[] SelDb);

/// <summary>Where one part of an event's story was read.</summary>
/// <param name="Sha256">Of the file; empty if the store does not have it.</param>
internal sealed record Origin(string What, string Place, string Sha256);

/// <summary>All that is known of one event.</summary>
internal sealed record EventStory(
    DateOnly Day,
    Flight Flight,
    Match Match,
    NoiseEvent Measured,
    Point3 Microphone,
    WeatherPeriod? Weather,
    IReadOnlyList<ModelledEvent> Models
)
{
    public ThrustReading? Reading { get; init; }

    /// <summary>Null where the clip is not at hand.</summary>
    public Spectrograms? Sound { get; init; }

    /// <summary>The clip's, and then the models'. Empty without a clip.</summary>
    public IReadOnlyList<BandLevels> Spectra { get; init; } = [];

    /// <summary>The files and lines that it came from.</summary>
    public IReadOnlyList<Origin> Origins { get; init; } = [];

    public string Title => $"{Flight.Details.Flight} at {Match.Station}, {UnixTime.ToIso(Math.Floor(Measured.Time))}";
}

internal sealed record EventData(string Name, bool Simulated, EventStory Story);

/// <summary>
/// A clip's two pictures. They are drawn at once, since the analysis behind them takes far more memory.
/// </summary>
internal sealed record Spectrograms(MarkupString AsHeard, MarkupString AtSource);

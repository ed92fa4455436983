using NoiseValidation.Acoustics;

namespace NoiseValidation.Models;

/// <summary>Which of a method's inputs come from the flight, and which are prescribed.</summary>
internal enum ModelInputs
{
    /// <summary>The flown ground track, with prescribed height, speed and thrust laid on it by distance.</summary>
    Profile,

    /// <summary>The flown track, height and speed, with prescribed thrust.</summary>
    Track,

    /// <summary>As <see cref="Track"/>, with the fan speed heard in the audio.</summary>
    Thrust,
}

/// <summary>One flight passing one microphone.</summary>
/// <param name="RunwayHeightM">The z of the runway, from which prescribed heights count.</param>
/// <param name="ClosestTime">When the aircraft was closest.</param>
/// <param name="N1Pct">The fan speed to use instead of the prescribed thrust.</param>
internal sealed record Flyover(Flight Flight, double RunwayHeightM, Point3 Microphone, double ClosestTime, WeatherPeriod? Weather, double? N1Pct = null);

/// <summary>A method's answer for a flyover: a level history, or the reason it has none.</summary>
internal sealed record Prediction
{
    public LevelHistory? History { get; init; }

    public string Problem { get; init; } = "";

    /// <summary>The method's own name for the aircraft.</summary>
    public string Class { get; init; } = "";

    public string Profile { get; init; } = "";

    /// <summary>The prescribed thrust at closest approach, where it can be told as a fan speed.</summary>
    public double? PrescribedN1Pct { get; init; }

    public IReadOnlyList<string> StandIns { get; init; } = [];
}

/// <summary>A way to calculate aircraft noise. A model is a method with a choice of <see cref="ModelInputs"/>.</summary>
internal interface INoiseMethod
{
    /// <summary>Changes whenever the method's settings or tables do.</summary>
    string Fingerprint { get; }

    /// <summary>What a reader of its results must know: unconfirmed constants, and the like.</summary>
    IReadOnlyList<string> Caveats { get; }

    /// <summary>The files of aircraft data that it reads.</summary>
    IReadOnlyList<SourceFile> Sources { get; }

    Prediction Predict(Flyover flyover, ModelInputs inputs);
}

using NoiseValidation.Acoustics.Propagation;
using NoiseValidation.Formats.Audio;
using NoiseValidation.Models.Engines;

namespace NoiseValidation.Simulation;

/// <summary>
/// Makes a day's clips, by clocks that are a little off. One in ten has no tone, and one in five a hum.
/// </summary>
internal sealed class SimulatedRecorder(CampaignOptions options, int day)
{
    private const double ClipS = 40;
    private const double MostClockOffsetS = 3;

    /// <summary>The sound level that fills the recorder's range.</summary>
    private const double FullScaleDb = 112;

    private static readonly Engine UnknownEngine = new("made up", 24, 7000);

    private readonly EngineTable engines = BuiltInEngines.With([], []);

    /// <returns>The start is by the station's clock.</returns>
    public (double Start, float[] Samples) Record(SimulatedPass pass)
    {
        var flight = pass.Flight;
        var random = options.RandomFor("clip", day, flight.Label, pass.Station.Name);
        var fan = flight.Corridor.Departure
            ? SimulatedFan.Usual(EngineOf(flight), _ => flight.N1Pct, buzzSaw: true, random)
            : SimulatedFan.Landing(EngineOf(flight), flight.N1Pct, pass.LoudestTime, SimulatedAudio.RateHz, random);
        if (random.Next(10) == 0)
        {
            fan = fan with { Lines = [] };
        }

        var levelAt = LevelOverTime(pass);
        double loudest = Math.Sqrt(Decibels.ToEnergy(levelAt(pass.LoudestTime)));
        var setting = SimulatedSetting.OfLanding(
            SimulatedAudio.RateHz,
            loudest,
            hasAirbusTones: flight.Type.Code.StartsWith('A'),
            random
        );
        setting = setting with
        {
            MicrophoneM = pass.Station.Microphone.Z,
            Airframe = flight.Corridor.Departure ? [] : setting.Airframe,
        };
        double start = Math.Round(pass.LoudestTime - ClipS / 2);
        double soundSpeedMps = StandardAtmosphere.SpeedOfSound(StandardAtmosphere.TemperatureC);
        var sound = new SoundPath(flight.Path, pass.Station.Microphone, soundSpeedMps);
        double trueStart = start - ClockOffsetS(pass.Station);
        return (start, SimulatedAudio.Render(sound, fan, trueStart, ClipS, levelAt, random, setting));
    }

    private Engine EngineOf(SimulatedFlight flight) =>
        engines.Named(engines.NameFor(new() { Flight = flight.Label, Type = flight.Type.Code }).Name) ?? UnknownEngine;

    private double ClockOffsetS(SimulatedStation station) =>
        2 * MostClockOffsetS * options.RandomFor("clock", station.Name).NextDouble() - MostClockOffsetS;

    /// <summary>The level in dB of full scale, with the station's background.</summary>
    private static Func<double, double> LevelOverTime(SimulatedPass pass)
    {
        var steps = pass.History.Steps;
        double[] times = [.. steps.Select(step => (step.Start + step.End) / 2)];
        double[] levelsDb = [.. steps.Select(step => step.LevelDb)];
        return time =>
        {
            double aircraftDb = Interpolation.Clamped(times, levelsDb, time);
            return Decibels.Sum(aircraftDb + pass.GainDb, pass.Station.BackgroundDb) - FullScaleDb;
        };
    }
}

using MathNet.Numerics.Distributions;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Simulation;

/// <summary>A pass as it "really" sounded, without the background.</summary>
/// <param name="GainDb">What is added to NRM's history to get the simulated one.</param>
internal sealed record SimulatedPass(
    SimulatedFlight Flight,
    SimulatedStation Station,
    LevelHistory History,
    double GainDb
)
{
    public double LoudestTime { get; } = History.Steps.MaxBy(step => step.LevelDb).Start;
}

/// <summary>What a monitor hears in a day: aircraft, a wavering background and perhaps a road.</summary>
internal static class SimulatedMonitor
{
    public const int DayS = 86_400;

    public static (double[] LevelsDb, List<SimulatedPass> Passes) Listen(
        SimulatedStation station,
        double start,
        IEnumerable<SimulatedFlight> flights,
        NoiseTable table,
        Random random
    )
    {
        double[] energy = new double[DayS];
        List<SimulatedPass> passes = [];
        foreach (var flight in flights.Where(flight => flight.Corridor == station.Corridor))
        {
            var history = NrmLevels.History(
                flight.Source(),
                station.Microphone,
                table,
                new(),
                StandardAtmosphere.SpeedOfSound(StandardAtmosphere.TemperatureC)
            );
            double gainDb = flight.LoudnessDb - flight.Type.OffsetDb + Normal.Sample(random, 0, 0.5);
            var pass = new SimulatedPass(flight, station, history, gainDb);
            passes.Add(pass);
            AddPass(energy, pass, start);
        }

        if (station.BesideRoad)
        {
            AddCars(energy, random);
        }

        return (Levels(energy, station.BackgroundDb, random), passes);
    }

    private static void AddPass(double[] energy, SimulatedPass pass, double dayStart)
    {
        foreach (var step in pass.History.Steps)
        {
            double fromS = step.Start - dayStart;
            double toS = step.End - dayStart;
            for (int second = Math.Max(0, (int)fromS); second < Math.Min(DayS, toS); second++)
            {
                double overlapS = Math.Min(second + 1, toS) - Math.Max(second, fromS);
                energy[second] += overlapS * Decibels.ToEnergy(step.LevelDb + pass.GainDb);
            }
        }
    }

    private static void AddCars(double[] energy, Random random)
    {
        const int audibleS = 20;
        const double meanGapS = 200;
        for (double car = audibleS; car < DayS - 2 * audibleS; car += Exponential.Sample(random, 1 / meanGapS))
        {
            double peak = Decibels.ToEnergy(Normal.Sample(random, mean: 68, stddev: 4));
            for (int second = (int)car - audibleS; second < car + audibleS; second++)
            {
                energy[second] += peak / Math.Pow(1 + Math.Pow((second - car) / 2, 2), 1.5);
            }
        }
    }

    /// <summary>Turbulence makes the level waver by a fraction of a decibel, and its mean energy is kept.</summary>
    private static double[] Levels(double[] energy, double backgroundDb, Random random)
    {
        const double waverDb = 0.7;

        // The mean of a log-normal energy lies ln(10) / 20 times the variance above its median.
        const double meanGainDb = 0.115 * waverDb * waverDb;
        double[] waver = new double[DayS];
        Normal.Samples(random, waver, -meanGainDb, waverDb);
        double background = Decibels.ToEnergy(backgroundDb);
        return [.. energy.Select((passing, second) => Decibels.FromEnergy(passing + background) + waver[second])];
    }
}

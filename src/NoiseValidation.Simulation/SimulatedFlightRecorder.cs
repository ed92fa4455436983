using MathNet.Numerics.Distributions;

namespace NoiseValidation.Simulation;

/// <summary>A simulated flight's own record of its fan speeds and its altitude.</summary>
internal static class SimulatedFlightRecorder
{
    public const int FlightsPerDay = 6;

    public const string Header = "flight,time,n1_1_pct,n1_2_pct,altitude_ft";

    /// <summary>Each engine lies about so many points to one side of their mean.</summary>
    private const double EnginesSdPct = 0.2;

    public static IEnumerable<string> Rows(SimulatedFlight flight, Random random)
    {
        double apartPct = Normal.Sample(random, 0, EnginesSdPct);
        for (double time = Math.Ceiling(flight.Path.StartTime); time <= flight.Path.EndTime; time++)
        {
            double altitudeFt = flight.Path.PositionAt(time).Z / Units.MetresPerFoot;
            yield return $"{flight.Label},{UnixTime.ToIso(time)},{flight.N1Pct + apartPct:F1},{flight.N1Pct - apartPct:F1},{altitudeFt:F0}";
        }
    }
}

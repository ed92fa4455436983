using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Tests.Statistics;

/// <summary>
/// Simulated days of errors: a type's offset, and effects of the day, the station's day, the airframe, the flight and
/// the event. Neighbouring days are alike. Each flight passes most stations, at its own height and to its own side.
/// </summary>
internal sealed record Season(int Days, int FlightsPerDay, double[] OffsetsDb)
{
    private static readonly (double HeightM, double AsideM)[] Stations =
    [
        (200, 0),
        (300, 450),
        (420, 100),
        (520, 1000),
        (700, 300),
        (850, 900),
    ];

    public AssumedDays Truth { get; init; } = new(NetworkDb: 0.6, StationDb: 0.5, Correlation: 0.5);

    /// <summary>Null where what is assumed is the truth.</summary>
    public AssumedDays? Assumed { get; init; }

    public int StationCount { get; init; } = Stations.Length;

    /// <summary>The chance that a flight passes a station.</summary>
    public double PassingShare { get; init; } = 0.7;

    /// <summary>How much the tracks scatter, as a share of a station's height.</summary>
    public double TrackScatter { get; init; } = 0.2;

    /// <summary>How many each type has; 0 where they are not known.</summary>
    public int Airframes { get; init; }
    public double AirframeDb { get; init; }
    public double FlightDb { get; init; } = 1;
    public double EventDb { get; init; } = 0.8;

    public SimulatedThresholds Monitors { get; init; } = new();

    public Func<ComparisonRow, double> PlantedDb { get; init; } = _ => 0;

    /// <summary>The error that the LAmax has besides the SEL's.</summary>
    public double LamaxDb { get; init; }

    /// <summary>Null for the monitors' own.</summary>
    public ModelId? Model { get; init; }

    public Conclusions Judge(int seed, params Finding[] counted)
    {
        var random = new Random(seed);
        var effects = new Effects(
            Network: Series(Truth.NetworkDb, random),
            Stations: [.. Enumerable.Range(0, StationCount).Select(_ => Series(Truth.StationDb, random))],
            Airframes:
            [
                .. Enumerable.Range(0, Airframes * OffsetsDb.Length).Select(_ => Normal.Sample(random, 0, AirframeDb)),
            ]
        );
        List<ComparisonRow> PassesOn(int day) =>
            [.. Enumerable.Range(0, FlightsPerDay).SelectMany(flight => PassesOf(day, flight, effects, random))];
        var days = Monitors.Days([.. Enumerable.Range(0, Days).Select(PassesOn)], random);
        Finding[] ofMisses = Monitors.MissesAny ? [new Capture(), new HeardLevels(), new AbsentFlights()] : [];
        var found = Findings.Of(days, counted.Length > 0 ? [.. counted, .. ofMisses] : []);
        return new(
            Analysis.Catalog.AllFindings.List,
            found.Tally,
            found.Scope with
            {
                Settings = new() { Days = Assumed ?? Truth },
            }
        );
    }

    private double[] Series(double scatterDb, Random random)
    {
        double[] series = new double[Days];
        series[0] = Normal.Sample(random, 0, scatterDb);
        for (int day = 1; day < Days; day++)
        {
            series[day] =
                Truth.Correlation * series[day - 1]
                + Normal.Sample(random, 0, scatterDb * Math.Sqrt(1 - Truth.Correlation * Truth.Correlation));
        }

        return series;
    }

    /// <summary>The model's level follows the geometry, and the measured one lies the error under it.</summary>
    private IEnumerable<ComparisonRow> PassesOf(int day, int flight, Effects effects, Random random)
    {
        int type = random.Next(OffsetsDb.Length);
        int? airframe = Airframes > 0 ? type * Airframes + random.Next(Airframes) : null;
        double flightDb = Normal.Sample(random, 0, FlightDb) + (airframe is { } known ? effects.Airframes[known] : 0);
        double higher = Math.Exp(Normal.Sample(random, 0, TrackScatter));
        double windMps = Normal.Sample(random, 0, 2);
        double airspeedMps = 75 * Math.Exp(Normal.Sample(random, 0, TrackScatter / 2));
        foreach (int station in Enumerable.Range(0, StationCount).Where(_ => random.NextDouble() < PassingShare))
        {
            double heightM = Stations[station].HeightM * higher;
            double asideM = Stations[station].AsideM + Normal.Sample(random, 0, 1000 * TrackScatter);
            var row = Findings.Row with
            {
                Model = Model ?? Monitors.Model,
                ModelPower = Findings.Power,
                Day = Findings.FirstDay.AddDays(day),
                Type = $"T{type}",
                Airframe = airframe is null ? "" : $"A{airframe}",
                Station = $"S{station}",
                FlightNo = flight,
                MatchNo = StationCount * flight + station,
                EventTime = 86_400.0 * flight / FlightsPerDay,
                HeightM = heightM,
                DistanceM = double.Hypot(heightM, asideM),
                ElevationDeg = Units.Degrees(Math.Atan2(heightM, Math.Abs(asideM))),
                WindAlongMps = Math.Sign(asideM) * windMps,
                AirspeedMps = airspeedMps,
            };
            double modelDb = 150 + Loudness.Of(row.DistanceM, row.ElevationDeg);
            double ofDayDb = effects.Network[day] + effects.Stations[station][day];
            double errorDb = OffsetsDb[type] + ofDayDb + flightDb + Normal.Sample(random, 0, EventDb) + PlantedDb(row);
            yield return row with
            {
                ModelSelDb = modelDb,
                MeasuredSelDb = modelDb - errorDb,
                ModelLamaxDb = modelDb - 10,
                MeasuredLamaxDb = modelDb - 10 - errorDb - LamaxDb + Normal.Sample(random, 0, 0.5),
            };
        }
    }

    private sealed record Effects(double[] Network, double[][] Stations, double[] Airframes);
}

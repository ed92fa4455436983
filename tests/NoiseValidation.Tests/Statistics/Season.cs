using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Tests.Statistics;

/// <summary>
/// Simulated days of errors: a type's offset, and effects of the day, the station's day, the flight and the event.
/// Neighbouring days are alike. Each flight passes most stations, at its own height and to its own side.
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

    /// <summary>How much the tracks scatter, as a share of a station's height.</summary>
    public double TrackScatter { get; init; } = 0.2;

    public Func<ComparisonRow, double> PlantedDb { get; init; } = _ => 0;

    public Conclusions Judge(int seed, params Finding[] counted)
    {
        var random = new Random(seed);
        double[] network = Series(Truth.NetworkDb, random);
        double[][] own = [.. Enumerable.Range(0, StationCount).Select(_ => Series(Truth.StationDb, random))];
        var days = Enumerable
            .Range(0, Days)
            .Select(day =>
                Findings.Day(
                    Enumerable
                        .Range(0, FlightsPerDay)
                        .SelectMany(flight =>
                            EventsOf(day, flight, station => network[day] + own[station][day], random)
                        ),
                    day
                )
            )
            .ToList();
        var found = Findings.Of(days, counted);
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

    private IEnumerable<ComparisonRow> EventsOf(int day, int flight, Func<int, double> dayDb, Random random)
    {
        int type = random.Next(OffsetsDb.Length);
        double flightDb = Normal.Sample(random, 0, 1);
        double higher = Math.Exp(Normal.Sample(random, 0, TrackScatter));
        double windMps = Normal.Sample(random, 0, 2);
        foreach (int station in Enumerable.Range(0, StationCount).Where(_ => random.NextDouble() < 0.7))
        {
            double heightM = Stations[station].HeightM * higher;
            double asideM = Stations[station].AsideM + Normal.Sample(random, 0, 1000 * TrackScatter);
            var row = Findings.Row with
            {
                Day = Findings.FirstDay.AddDays(day),
                Type = $"T{type}",
                Station = $"S{station}",
                FlightNo = flight,
                MatchNo = StationCount * flight + station,
                EventTime = 86_400.0 * flight / FlightsPerDay,
                HeightM = heightM,
                DistanceM = double.Hypot(heightM, asideM),
                ElevationDeg = Units.Degrees(Math.Atan2(heightM, Math.Abs(asideM))),
                WindAlongMps = Math.Sign(asideM) * windMps,
            };
            yield return row with
            {
                ModelSelDb =
                    row.MeasuredSelDb
                    + OffsetsDb[type]
                    + dayDb(station)
                    + flightDb
                    + Normal.Sample(random, 0, 0.8)
                    + PlantedDb(row),
            };
        }
    }
}

using System.Runtime.InteropServices;
using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings.Causes;

/// <summary>What the error is held against. The values are in the order in which the report shows them.</summary>
internal enum Variable
{
    [Word("elevation_deg")]
    Elevation,

    [Word("distance_m")]
    Distance,

    [Word("wind_along_mps")]
    WindAlong,

    [Word("bank_deg")]
    Bank,

    [Word("wind_mps")]
    WindSpeed,

    [Word("temperature_c")]
    Temperature,

    [Word("humidity_pct")]
    Humidity,
}

/// <summary>The error in one band of a variable.</summary>
/// <param name="AtValue">The variable's mean in the band, in the unit that ends its word.</param>
[SummaryTable("dependence")]
internal sealed record ErrorBand(
    ModelId Model,
    Operation Operation,
    Variable Variable,
    [property: Decimals(2)] double AtValue,
    int N,
    double MeanDb,
    double? SdDb,
    double? LamaxMeanDb,
    double? LamaxSdDb
);

/// <summary>Error against geometry and weather.</summary>
internal sealed class Dependence : Finding<ErrorBand>
{
    private static readonly Topic<Key, Sums> Topic = new("dependence");

    private static readonly Banding[] Bandings =
    [
        new(Variable.Elevation, row => row.ElevationDeg, degrees => degrees / 10),
        // Two bands to each doubling of the distance, from 25 m.
        new(Variable.Distance, row => row.DistanceM, metres => 2 * Math.Log2(Math.Max(1, metres / 25))),
        // These two have a band that is centred on zero.
        new(Variable.WindAlong, row => row.WindAlongMps, mps => mps / 2 + 0.5),
        new(Variable.Bank, row => row.Model.Basis == Basis.Track ? row.BankDeg : null, degrees => degrees / 5 + 0.5),
        new(Variable.WindSpeed, row => row.WindMps, mps => mps / 2),
        new(Variable.Temperature, row => row.TemperatureC, celsius => celsius / 4),
        new(Variable.Humidity, row => row.HumidityPct, percent => percent / 10),
    ];

    public override void Count(DayFacts day, Tally tally)
    {
        foreach (var rows in day.Counted.GroupBy(row => new Scope(row.Model, row.Operation)))
        {
            foreach (var banding in Bandings)
            {
                foreach (var (band, sums) in SumsByBand(rows, banding))
                {
                    tally.Add(Topic, new(rows.Key.Model, rows.Key.Operation, banding.Variable, band), sums);
                }
            }
        }
    }

    protected override IEnumerable<ErrorBand> Conclude(Conclusions known)
    {
        var inOrder = known
            .Tally.Read(Topic)
            .GroupBy(entry => entry.Key with { Band = 0 })
            .SelectMany(bands => bands.OrderBy(entry => entry.Key.Band));
        foreach (var (key, sums) in inOrder)
        {
            yield return new(
                key.Model,
                key.Operation,
                key.Variable,
                AtValue: sums.Value.Sum / sums.Value.N,
                N: (int)sums.Sel.N,
                MeanDb: sums.Sel.Sum / sums.Sel.N,
                SdDb: sums.Sel.Sd,
                LamaxMeanDb: sums.Lamax.Mean,
                LamaxSdDb: sums.Lamax.Sd
            );
        }
    }

    private static Dictionary<int, Sums> SumsByBand(IEnumerable<ComparisonRow> rows, Banding banding)
    {
        Dictionary<int, Sums> byBand = [];
        foreach (var row in rows)
        {
            if (banding.ValueOf(row) is { } value)
            {
                ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(byBand, banding.BandOf(value), out _);
                sums = new(
                    Sel: sums.Sel + Moments.Of(row.ErrorDb),
                    Lamax: sums.Lamax + Moments.Of(row.LamaxErrorDb),
                    Value: sums.Value + Moments.Of(value)
                );
            }
        }

        return byBand;
    }

    /// <param name="Scale">Turns a value into a number whose whole part is its band.</param>
    private sealed record Banding(Variable Variable, Func<ComparisonRow, double?> ValueOf, Func<double, double> Scale)
    {
        public int BandOf(double value) => (int)Math.Floor(Scale(value));
    }

    private sealed record Scope(ModelId Model, Operation Operation);

    private sealed record Key(ModelId Model, Operation Operation, Variable Variable, int Band);

    private readonly record struct Sums(Moments Sel, Moments Lamax, Moments Value);
}

using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Statistics;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Analysis.Findings.Calibration;

/// <summary>A type's counted events at one station, in a narrow band of distance and of height.</summary>
/// <param name="Fold">Days are left out in groups, and this is theirs.</param>
internal sealed record CalibrationCell(
    ModelId Model,
    Operation Operation,
    string Class,
    string Type,
    string Station,
    int Fold
)
{
    /// <summary>With the allowance for missed passes.</summary>
    public required ErrorSums Errors { get; init; }

    /// <summary>The variance of that allowance, in dB².</summary>
    public required ByMetric<double> AllowanceVariance { get; init; }

    /// <summary>An event counts for its share of its flight.</summary>
    public required double Flights { get; init; }

    public required PassSums Passes { get; init; }

    public PassPlace Place =>
        new(Passes.Powers.Mean ?? 0, Math.Pow(2, Passes.Distances.Mean ?? 0), Math.Pow(2, Height));

    /// <summary>The mean height on the profile, in doublings.</summary>
    public double Height => Passes.Heights.Mean ?? 0;

    /// <summary>The mean distance over the height, in doublings. It is 0 overhead, and 1 at 30° of elevation.</summary>
    public double Aside => Passes.Asides.Mean ?? 0;
}

/// <summary>Where some passes were. All but the powers are logarithms to the base 2.</summary>
/// <param name="Heights">On the prescribed profile, by which its thrust goes.</param>
/// <param name="PathHeights">On the path that the model calculates.</param>
internal readonly record struct PassSums(
    Moments Powers,
    Moments Distances,
    Moments Heights,
    Moments PathHeights,
    Moments Asides
);

/// <summary>Sums the counted events into the cells that a calibration is fitted to.</summary>
internal sealed class CalibrationCells : Finding<CalibrationCell>
{
    private const int DayFolds = 5;
    private const double BandsPerDoubling = 2;

    /// <summary>A lower or nearer aircraft counts as this, which keeps the logarithms finite.</summary>
    private const double LeastM = 15;

    private static readonly Topic<Key, Sums> Topic = new("calibration cells");

    public override void Count(DayFacts day, Tally tally)
    {
        static int BandOf(Moments doublings) => (int)Math.Floor(BandsPerDoubling * doublings.Sum);

        int fold = day.Day.DayNumber % DayFolds;
        foreach (var flight in day.Flights)
        {
            foreach (var row in flight)
            {
                var pass = PassOf(row);
                double loudnessDb = Loudness.Of(row.DistanceM, row.ElevationDeg);
                var key = new Key(
                    row.Model,
                    row.Operation,
                    row.ModelClass,
                    row.Type,
                    row.Station,
                    Loudness.BandOf(loudnessDb),
                    fold,
                    DistanceBand: BandOf(pass.Distances),
                    HeightBand: BandOf(pass.Heights)
                );
                tally.Add(Topic, key, new(ErrorSums.Of(row), pass, Flights: 1.0 / flight.Length, loudnessDb));
            }
        }
    }

    protected override IEnumerable<CalibrationCell> Conclude(Conclusions known)
    {
        var allowances = known.Rows<ErrorCell>().ToDictionary(cell => cell.Key, cell => cell.Allowance);
        foreach (var alike in known.Tally.Read(Topic).GroupBy(entry => ErrorCellOf(entry.Key)))
        {
            var allowance = allowances[alike.Key];
            double usualDb = alike.Total().MeanLoudnessDb;
            foreach (var (key, sums) in alike)
            {
                // The louder passes of a band lack fewer quiet ones.
                Moments Allowed(Moments errors, Allowance of) =>
                    errors.Shifted(of.Db - of.FallPerDb * (sums.MeanLoudnessDb - usualDb));

                yield return new(key.Model, key.Operation, key.Class, key.Type, key.Station, key.Fold)
                {
                    Errors = new(Allowed(sums.Errors.Sel, allowance.Sel), Allowed(sums.Errors.Lamax, allowance.Lamax)),
                    AllowanceVariance = ByMetric.Of(metric => VarianceOf(allowance.In(metric))),
                    Flights = sums.Flights,
                    Passes = sums.Passes,
                };
            }
        }
    }

    /// <summary>The doubt is a bound either way, which a variance of a third of its square stands for.</summary>
    private static double VarianceOf(Allowance allowance) =>
        Math.Pow(allowance.UncertaintyDb, 2) + Math.Pow(allowance.DoubtDb, 2) / 3;

    private static CellKey ErrorCellOf(Key key) =>
        new(key.Model, key.Operation, key.Class, key.Type, key.Station, key.LoudnessBand);

    private static PassSums PassOf(ComparisonRow row)
    {
        static double Doublings(double metres) => Math.Log2(Math.Max(LeastM, metres));

        double distance = Doublings(row.DistanceM);
        double height = Doublings(row.PrescribedHeightM ?? row.HeightM);
        double overMicrophone = Doublings(row.DistanceM * Math.Sin(Units.Radians(row.ElevationDeg)));
        return new(
            Powers: Moments.Of(row.ModelPower),
            Distances: Moments.Of(distance),
            Heights: Moments.Of(height),
            PathHeights: Moments.Of(row.Model.Inputs.UsesFlownHeight ? Doublings(row.HeightM) : height),
            Asides: Moments.Of(distance - overMicrophone)
        );
    }

    private sealed record Key(
        ModelId Model,
        Operation Operation,
        string Class,
        string Type,
        string Station,
        int LoudnessBand,
        int Fold,
        int DistanceBand,
        int HeightBand
    );

    private readonly record struct Sums(ErrorSums Errors, PassSums Passes, double Flights, double LoudnessDb)
    {
        public double MeanLoudnessDb => LoudnessDb / Errors.Sel.N;
    }
}

using NoiseValidation.Analysis.Findings;

namespace NoiseValidation.Pipeline.Packages;

/// <summary>The columns of the view <c>comparisons</c> that the statistics and the verdicts rest on.</summary>
internal sealed class ListedComparison(ComparisonRow row)
{
    public DateOnly Day => row.Day;

    public int MatchNo => row.MatchNo;

    public ModelId Model => row.Model;

    public string Flight => row.Flight;

    public int FlightNo => row.FlightNo;

    public string Airframe => row.Airframe;

    public string Station => row.Station;

    public string Type => row.Type;

    public Operation Operation => row.Operation;

    public string ModelClass => row.ModelClass;

    public double MeasuredSelDb => row.MeasuredSelDb;

    public double? ModelSelDb => row.ModelSelDb;

    public double? DifferenceDb => row.ErrorIn(Metric.Sel);

    public double? MeasuredLamaxDb => row.MeasuredLamaxDb;

    public double? ModelLamaxDb => row.ModelLamaxDb;

    public double DistanceM => row.DistanceM;

    public double ElevationDeg => row.ElevationDeg;

    public string Excluded => row.Excluded;

    public string StandIns => row.StandIns;

    /// <summary>In the view's order: by pass, and then by model as the day has them.</summary>
    public static Table TableOf(DayFacts day) =>
        Table.Of(
            typeof(ListedComparison),
            day.Comparisons.OrderBy(row => row.MatchNo).Select(row => new ListedComparison(row))
        );
}

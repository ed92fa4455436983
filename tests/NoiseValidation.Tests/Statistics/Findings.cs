using NoiseValidation.Analysis.Catalog;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Errors;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Models.Anp;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Tests.Statistics;

/// <summary>Draws findings from rows that a test makes up.</summary>
internal static class Findings
{
    /// <summary>The middle one of every class's <see cref="Tables"/>.</summary>
    public const double Power = 5000;

    public static ModelId Model { get; } = new(Method.Nrm, ModelInputs.Track);

    public static DateOnly FirstDay { get; } = new(2025, 6, 2);

    /// <summary>A counted event without error, to vary.</summary>
    public static ComparisonRow Row { get; } =
        new(new Comparison { Model = Model })
        {
            ModelClass = "c",
            Operation = Operation.Departure,
            Type = "B738",
            Station = "A",
            MeasuredSelDb = 80,
            ModelSelDb = 80,
        };

    public static DayFacts Day(IEnumerable<ComparisonRow> rows, int daysLater = 0)
    {
        var all = rows.ToList();
        return new(
            FirstDay.AddDays(daysLater),
            [.. all.Select(row => row.Model).DefaultIfEmpty(Model).Distinct()],
            all,
            time => (int)(time / 3600) % 24
        );
    }

    /// <param name="counted">The findings whose sums the test needs; none for all.</param>
    public static Conclusions Of(IReadOnlyList<DayFacts> days, params Finding[] counted)
    {
        // Every interval rests on these.
        Finding[] ofErrorModel = [new ErrorCells(), new MemberFits(), new TypeTrend()];
        var needed =
            counted.Length > 0
                ? [.. counted.Concat(ofErrorModel).DistinctBy(finding => finding.RowType)]
                : AllFindings.List;
        var tally = new Tally();
        foreach (var day in days)
        {
            foreach (var finding in needed)
            {
                finding.Count(day, tally);
            }
        }

        return new(AllFindings.List, tally, ScopeOf(days));
    }

    /// <summary>It assumes nothing of the days, since most tests plant no such effect.</summary>
    public static Scope ScopeOf(IReadOnlyList<DayFacts> days)
    {
        var stations = days.SelectMany(day =>
            day.Comparisons.Select(row => row.Station).Concat(day.Passes.Select(pass => pass.Station))
        );
        return new(
            [.. days.Select(day => day.Day)],
            days[0].Models,
            [.. stations.Distinct().Order()],
            new() { Days = new(NetworkDb: 0, StationDb: 0, Correlation: 0) }
        )
        {
            ClockHourOf = time => HourSpan.NumberOf(FirstDay, 0) + (int)(time / 3600),
            TablesOf = (model, _, _) => Tables(model.Method),
        };
    }

    /// <summary>
    /// They rise by 2 dB for each 1,000 of power, and fall by 2.5 dB a doubling more than sound spreads.
    /// </summary>
    public static ClassTables Tables(Method method)
    {
        double[] powers = [1000, 3000, Power, 7000, 9000, 11_000, 13_000];
        NpdTable Table(double fallDb) =>
            new(
                powers,
                Array.ConvertAll(powers, power =>
                    Array.ConvertAll(NpdTable.DistancesM, metres => 90 + power / 500 - fallDb * Math.Log2(metres / 100))
                )
            );
        return new(method, Table(5.5), Table(8.5), new(powers[0], powers[^1]));
    }

    /// <summary>One finding's rows for one day.</summary>
    public static List<TRow> Rows<TRow>(Finding<TRow> finding, IEnumerable<ComparisonRow> rows)
        where TRow : class => Of([Day(rows)], finding).Rows<TRow>();
}

using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>Another way in which an analyst might have selected or summed the events.</summary>
internal enum Choice
{
    [Word("as selected")]
    AsSelected,

    [Word("within 1000 m")]
    Near,

    [Word("at any distance")]
    AnyDistance,

    [Word("30 degrees or more above the horizon")]
    High,

    [Word("at any elevation")]
    AnyElevation,

    [Word("in wind of 5 m/s or less")]
    Calm,

    [Word("in any weather")]
    AnyWeather,

    [Word("with the other SEL window")]
    OtherWindow,

    [Word("with the stray events")]
    WithStrays,

    [Word("with no allowance for missed passes")]
    AsHeard,
}

/// <summary>A model's mean error under one choice. The figures are null where it leaves no event.</summary>
/// <param name="ChangeDb">Against the headline.</param>
/// <param name="Flips">Whether the choice leads to another conclusion: "yes", "no", or "not checked".</param>
[SummaryTable("sensitivity")]
internal sealed record HeadlineUnder(
    ModelId Model,
    Operation Operation,
    Choice Choice,
    int N,
    double? MeanDb,
    double? ChangeDb,
    double? LamaxMeanDb,
    Flip Flips
);

internal enum Flip
{
    [Word("not checked")]
    NotChecked,

    [Word("no")]
    No,

    [Word("yes")]
    Yes,
}

/// <summary>Repeats each headline under the usual other choices, one at a time.</summary>
internal sealed class Sensitivity : Finding<HeadlineUnder>
{
    private const double NearM = 1000;

    /// <summary>Over this the ground attenuates little (SAE AIR 5662).</summary>
    private const double HighDeg = 30;

    private const double CalmMps = 5;

    /// <summary>A mean of fewer events says nothing of the headline.</summary>
    private const int FewestEvents = 10;

    private static readonly Topic<Key, ErrorSums> Topic = new("sensitivity");

    /// <summary>
    /// What each choice takes of a comparison. Those that drop a rule are tallied by what they add alone.
    /// </summary>
    private static readonly Rule[] Rules =
    [
        new(Choice.AsSelected, row => row.Counted),
        new(Choice.Near, row => row.Counted && row.DistanceM <= NearM),
        new(Choice.AnyDistance, row => row.FailsOnly(Filter.Distance)) { Adds = true },
        new(Choice.High, row => row.Counted && row.ElevationDeg >= HighDeg),
        new(Choice.AnyElevation, row => row.FailsOnly(Filter.Elevation)) { Adds = true },
        new(Choice.Calm, row => row.Counted && row.WindMps <= CalmMps),
        new(Choice.AnyWeather, row => row.FailsOnly(Filter.Weather)) { Adds = true },
        new(Choice.OtherWindow, row => row.Counted && row.OtherWindowSelDb is not null)
        {
            ErrorsOf = row => ErrorSums.Of(row with { ModelSelDb = row.OtherWindowSelDb }),
        },
        new(Choice.WithStrays, row => row.FailsOnly(Filter.Stray)) { Adds = true },
    ];

    public override void Count(DayFacts day, Tally tally)
    {
        var places = day
            .Comparisons.Where(row => row.ModelSelDb is not null)
            .GroupBy(row => new Key(row.Model, row.Operation, row.Station, Loudness.BandOf(row), Choice.AsSelected));
        foreach (var rows in places)
        {
            foreach (var rule in Rules)
            {
                var sums = rows.Where(rule.Takes).Aggregate(default(ErrorSums), (sum, row) => sum + rule.ErrorsOf(row));
                if (sums.Sel.N > 0)
                {
                    tally.Add(Topic, rows.Key with { Choice = rule.Choice }, sums);
                }
            }
        }
    }

    protected override IEnumerable<HeadlineUnder> Conclude(Conclusions known)
    {
        var allowances = known.AllowancesBy(cell => (cell.Model, cell.Operation, cell.Station, cell.Band));
        ErrorSums Allowed(Entry<Key, ErrorSums> entry) =>
            entry.Sums.With(
                allowances.GetValueOrDefault((entry.Key.Model, entry.Key.Operation, entry.Key.Station, entry.Key.Band))
            );
        foreach (var entries in known.Tally.Read(Topic).GroupBy(entry => (entry.Key.Model, entry.Key.Operation)))
        {
            var byChoice = entries.ToLookup(entry => entry.Key.Choice);
            ErrorSums Under(Choice choice) =>
                byChoice[choice].Aggregate(default(ErrorSums), (sum, entry) => sum + Allowed(entry));
            var selected = Under(Choice.AsSelected);
            if (selected.Sel.Mean is not { } headlineDb)
            {
                continue;
            }

            HeadlineUnder Describe(Choice choice, ErrorSums errors) =>
                new(
                    entries.Key.Model,
                    entries.Key.Operation,
                    choice,
                    (int)errors.Sel.N,
                    errors.Sel.Mean,
                    errors.Sel.Mean - headlineDb,
                    errors.Lamax.Mean,
                    FlipOf(errors, headlineDb, known.Scope.Settings.ToleranceDb)
                );
            foreach (var rule in Rules)
            {
                yield return Describe(rule.Choice, Under(rule.Choice) + (rule.Adds ? selected : default));
            }

            yield return Describe(Choice.AsHeard, byChoice[Choice.AsSelected].Total());
        }
    }

    /// <summary>
    /// A conclusion flips where the mean moves by more than the tolerance, or by half of it to another side of it.
    /// </summary>
    private static Flip FlipOf(ErrorSums errors, double headlineDb, double toleranceDb)
    {
        if (errors.Sel is not { N: >= FewestEvents, Mean: { } meanDb })
        {
            return Flip.NotChecked;
        }

        Judgement SideOf(double db) => Judgements.Place(new(db, db), toleranceDb);
        double leastChangeDb = SideOf(meanDb) == SideOf(headlineDb) ? toleranceDb : toleranceDb / 2;
        return Math.Abs(meanDb - headlineDb) > leastChangeDb ? Flip.Yes : Flip.No;
    }

    private sealed record Rule(Choice Choice, Func<ComparisonRow, bool> Takes)
    {
        /// <summary>Whether what it takes comes on top of the counted events.</summary>
        public bool Adds { get; init; }

        public Func<ComparisonRow, ErrorSums> ErrorsOf { get; init; } = ErrorSums.Of;
    }

    /// <param name="Band">Of the <see cref="Loudness"/>.</param>
    private sealed record Key(ModelId Model, Operation Operation, string Station, int Band, Choice Choice);
}

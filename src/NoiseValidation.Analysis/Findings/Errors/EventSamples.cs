using System.Runtime.InteropServices;

namespace NoiseValidation.Analysis.Findings.Errors;

/// <summary>A counted event that the report shows as a dot.</summary>
internal sealed record SampledEvent(
    ModelId Model,
    string Station,
    Operation Operation,
    string Type,
    DateOnly Day,
    int MatchNo
)
{
    public double MeasuredDb { get; init; }
    public double ErrorDb { get; init; }
    public double DistanceM { get; init; }
    public double ElevationDeg { get; init; }
    public double HeightM { get; init; }
    public double ModelDb => MeasuredDb + ErrorDb;
}

/// <summary>One of the events with a model's largest errors at its station, or for its type.</summary>
internal sealed record WorstEvent(ModelId Model, string Station, string Type, DateOnly Day, int MatchNo);

/// <summary>
/// A fair sample of each station's events and of each type's, in random order. So the first <see cref="Size"/> of
/// either are fair too.
/// </summary>
internal sealed class FairSample : Finding<SampledEvent>
{
    public const int Size = 100;

    private static readonly EventSample Sample = new("sample", Size);

    public override void Count(DayFacts day, Tally tally)
    {
        // An event has the same lot in every model, so the models are shown on the same events.
        var lots = day
            .Counted.Select(row => row.MatchNo)
            .Distinct()
            .ToDictionary(match => match, match => DayFacts.RandomShare($"{day.Day.ToIso()} {match}"));
        Sample.Count(day, tally, row => lots[row.MatchNo]);
    }

    public override void Thin(Tally whole) => Sample.Thin(whole);

    protected override IEnumerable<SampledEvent> Conclude(Conclusions known) => Sample.Read(known.Tally);
}

/// <summary>The worst first.</summary>
internal sealed class WorstEvents : Finding<WorstEvent>
{
    public const int Size = 5;

    private static readonly EventSample Sample = new("worst", Size);

    public override void Count(DayFacts day, Tally tally) => Sample.Count(day, tally, row => -Math.Abs(row.ErrorDb));

    public override void Thin(Tally whole) => Sample.Thin(whole);

    protected override IEnumerable<WorstEvent> Conclude(Conclusions known) =>
        Sample
            .Read(known.Tally)
            .Select(worst => new WorstEvent(worst.Model, worst.Station, worst.Type, worst.Day, worst.MatchNo));
}

/// <summary>The events of lowest rank. Those of a period are among those of its days, so samples merge.</summary>
/// <param name="size">For each model and station, and for each model and type.</param>
internal sealed class EventSample(string name, int size)
{
    private readonly Topic<Key, Values> topic = new(name);

    public void Count(DayFacts day, Tally tally, Func<ComparisonRow, double> rankOf)
    {
        foreach (var row in Lowest(day.Counted.OrderBy(rankOf), row => new(row.Model, row.Station, row.Type)))
        {
            tally.Add(
                topic,
                new(row.Model, row.Station, row.Operation, row.Type, day.Day, row.MatchNo),
                new(rankOf(row), row.MeasuredSelDb, row.ErrorDb, row.DistanceM, row.ElevationDeg, row.HeightM)
            );
        }
    }

    public void Thin(Tally tally) =>
        tally.Replace(
            topic,
            [.. Lowest(Ranked(tally), entry => new(entry.Key.Model, entry.Key.Station, entry.Key.Type))]
        );

    public IEnumerable<SampledEvent> Read(Tally tally)
    {
        foreach (var (key, values) in Ranked(tally))
        {
            yield return new(key.Model, key.Station, key.Operation, key.Type, key.Day, key.MatchNo)
            {
                MeasuredDb = values.MeasuredDb,
                ErrorDb = values.ErrorDb,
                DistanceM = values.DistanceM,
                ElevationDeg = values.ElevationDeg,
                HeightM = values.HeightM,
            };
        }
    }

    private IEnumerable<Entry<Key, Values>> Ranked(Tally tally) => tally.Read(topic).OrderBy(entry => entry.Sums.Rank);

    private IEnumerable<T> Lowest<T>(IEnumerable<T> ranked, Func<T, Groups> groupsOf)
    {
        Dictionary<(ModelId, string), int> atStation = [];
        Dictionary<(ModelId, string), int> ofType = [];
        foreach (var each in ranked)
        {
            var (model, station, type) = groupsOf(each);
            int placeAtStation = ++CollectionsMarshal.GetValueRefOrAddDefault(atStation, (model, station), out _);
            int placeOfType = ++CollectionsMarshal.GetValueRefOrAddDefault(ofType, (model, type), out _);
            if (Math.Min(placeAtStation, placeOfType) <= size)
            {
                yield return each;
            }
        }
    }

    private readonly record struct Groups(ModelId Model, string Station, string Type);

    private sealed record Key(
        ModelId Model,
        string Station,
        Operation Operation,
        string Type,
        DateOnly Day,
        int MatchNo
    );

    /// <summary>A key is one event's, so these are never added to.</summary>
    private readonly record struct Values(
        double Rank,
        double MeasuredDb,
        double ErrorDb,
        double DistanceM,
        double ElevationDeg,
        double HeightM
    );
}

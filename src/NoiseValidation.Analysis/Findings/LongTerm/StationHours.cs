using System.Runtime.CompilerServices;

namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>The energy of some events, and how many of their maxima are over each of <see cref="LevelsDb"/>.</summary>
internal readonly record struct Amounts(double Energy, double Over60, double Over65, double Over70)
{
    public static IReadOnlyList<double> LevelsDb { get; } = [60, 65, 70];

    public static Amounts Of(double energy, double? lamaxDb) =>
        new(energy, lamaxDb > 60 ? 1 : 0, lamaxDb > 65 ? 1 : 0, lamaxDb > 70 ? 1 : 0);

    public static Amounts operator +(Amounts a, Amounts b) =>
        new(a.Energy + b.Energy, a.Over60 + b.Over60, a.Over65 + b.Over65, a.Over70 + b.Over70);

    /// <summary>What a metric sums.</summary>
    public double For(MapMetric metric) =>
        metric switch
        {
            { IsCount: false } => Energy,
            { OverDb: 60 } => Over60,
            { OverDb: 65 } => Over65,
            { OverDb: 70 } => Over70,
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        };
}

/// <summary>A station's events in one hour.</summary>
/// <param name="EnergySquares">The sum of the squares of their energies.</param>
/// <param name="Recordings">Over zero if it has levels in that hour.</param>
internal readonly record struct HourSums(
    double Events,
    double Arrivals,
    double Departures,
    Amounts Amounts,
    double EnergySquares,
    double Recordings
)
{
    public static HourSums operator +(HourSums a, HourSums b) =>
        new(
            a.Events + b.Events,
            a.Arrivals + b.Arrivals,
            a.Departures + b.Departures,
            a.Amounts + b.Amounts,
            a.EnergySquares + b.EnergySquares,
            a.Recordings + b.Recordings
        );
}

[InlineArray(HourSpan.HoursADay)]
internal struct DayOfHours
{
    private HourSums first;
}

/// <summary>How many of a station's events qualify its levels, each in its own way.</summary>
/// <param name="Swapped">They are in no other sum.</param>
/// <param name="NotAircraft">Nor are these, which have no flight on a day whose tracks explain most events.</param>
internal readonly record struct EventDoubts(
    double Swapped,
    double WithoutLamax,
    double Overloaded,
    double Unexplained,
    double NotAircraft
)
{
    public static EventDoubts operator +(EventDoubts a, EventDoubts b) =>
        new(
            a.Swapped + b.Swapped,
            a.WithoutLamax + b.WithoutLamax,
            a.Overloaded + b.Overloaded,
            a.Unexplained + b.Unexplained,
            a.NotAircraft + b.NotAircraft
        );
}

/// <summary>All events of one station and day, by the local hour.</summary>
/// <param name="RecordedS">The time for which it has levels.</param>
internal sealed record StationDayHours(
    string Station,
    DateOnly Day,
    IReadOnlyList<HourSums> Hours,
    EventDoubts Doubts,
    double RecordedS
)
{
    /// <summary>Each hour with its number, as in <see cref="HourSpan"/>.</summary>
    public IEnumerable<(int Number, HourSums Sums)> Numbered =>
        Hours.Select((sums, hour) => (HourSpan.NumberOf(Day, hour), sums));
}

internal sealed class StationHours : Finding<StationDayHours>
{
    /// <summary>
    /// Where the middle station has a flight for this share of its events, the tracks have the traffic. An event in the
    /// levels that has no flight is then a road's or a bird's.
    /// </summary>
    private const double LeastExplainedShare = 0.5;

    private static readonly Topic<Key, Sums> Topic = new("measured hours");

    public override void Count(DayFacts day, Tally tally)
    {
        var eventsAt = day.Measured.ToLookup(each => each.Event.Station);
        bool tracksExplain =
            Interpolation.Median(eventsAt.Select(own => own.Average(each => each.IsUnexplained ? 0.0 : 1)))
            >= LeastExplainedShare;
        var recordedAt = day.Recorded.ToLookup(span => span.Station, span => span.Period);
        foreach (string station in eventsAt.Select(own => own.Key).Union(recordedAt.Select(own => own.Key)))
        {
            DayOfHours hours = default;
            EventDoubts doubts = default;
            foreach (var each in eventsAt[station])
            {
                if (each.Event.Flags.Contains(EventFlag.Swapped))
                {
                    doubts += new EventDoubts { Swapped = 1 };
                }
                else if (each.IsUnexplained && tracksExplain)
                {
                    doubts += new EventDoubts { NotAircraft = 1 };
                }
                else
                {
                    doubts += DoubtsOf(each);
                    hours[day.HourOf(each.Event.Time)] += SumsOf(each);
                }
            }

            foreach (int hour in recordedAt[station].SelectMany(day.HoursIn))
            {
                hours[hour] += new HourSums { Recordings = 1 };
            }

            double recordedS = recordedAt[station]
                .Sum(span => Math.Max(0, Math.Min(span.End, day.Period.End) - Math.Max(span.Start, day.Period.Start)));
            tally.Add(Topic, new(station, day.Day), new(hours, doubts, recordedS));
        }
    }

    protected override IEnumerable<StationDayHours> Conclude(Conclusions known) =>
        known.Tally.Read(Topic, (key, sums) =>
            new StationDayHours(key.Station, key.Day, [.. sums.Hours], sums.Doubts, sums.RecordedS)
        );

    private static EventDoubts DoubtsOf(MeasuredEvent each) =>
        new(
            Swapped: 0,
            WithoutLamax: each.Event.LamaxDb is null ? 1 : 0,
            Overloaded: each.Event.Flags.Contains(EventFlag.Overload) ? 1 : 0,
            Unexplained: each.IsUnexplained ? 1 : 0,
            NotAircraft: 0
        );

    private static HourSums SumsOf(MeasuredEvent each)
    {
        double energy = Decibels.ToEnergy(each.Event.SelDb);
        return new(
            Events: 1,
            Arrivals: each.Flight.Operation == Operation.Arrival ? 1 : 0,
            Departures: each.Flight.Operation == Operation.Departure ? 1 : 0,
            Amounts.Of(energy, each.Event.LamaxDb),
            EnergySquares: energy * energy,
            Recordings: 0
        );
    }

    private sealed record Key(string Station, DateOnly Day);

    private readonly record struct Sums(DayOfHours Hours, EventDoubts Doubts, double RecordedS);
}

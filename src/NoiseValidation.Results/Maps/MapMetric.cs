using System.Globalization;

namespace NoiseValidation.Results.Maps;

internal enum MapMeasure
{
    /// <summary>The equivalent level, with 5 dB added in the evening and 10 dB at night.</summary>
    Lden,

    /// <summary>The equivalent level over some hours.</summary>
    Laeq,

    /// <summary>The number of flights a day whose LAmax is over a level.</summary>
    NumberOver,
}

/// <summary>The periods of the day that a metric is over.</summary>
[Flags]
internal enum MetricHours
{
    None = 0,
    Day = 1 << DayPeriod.Day,
    Evening = 1 << DayPeriod.Evening,
    Night = 1 << DayPeriod.Night,
    Waking = Day | Evening,
    All = Waking | Night,
}

/// <summary>
/// A long-term metric, on a map or at a monitor. A day counts for 24 hours and each period for its hours by the clock,
/// also when the clocks change.
/// </summary>
/// <param name="OverDb">For <see cref="MapMeasure.NumberOver"/>.</param>
internal sealed record MapMetric(MapMeasure Measure, double OverDb = 0, MetricHours Hours = MetricHours.All)
{
    public const string Forms =
        "lden, lday, levening, lnight, laeq, laeq16, or n and a level from 30 to 130, as in n65, n65-day or n65-night";

    public static MapMetric Lden { get; } = new(MapMeasure.Lden);
    public static MapMetric Lday { get; } = new(MapMeasure.Laeq, Hours: MetricHours.Day);
    public static MapMetric Levening { get; } = new(MapMeasure.Laeq, Hours: MetricHours.Evening);
    public static MapMetric Lnight { get; } = new(MapMeasure.Laeq, Hours: MetricHours.Night);
    public static MapMetric Laeq16 { get; } = new(MapMeasure.Laeq, Hours: MetricHours.Waking);

    public bool IsCount => Measure == MapMeasure.NumberOver;

    /// <summary>The metric's name as the user writes it.</summary>
    public string Name => Title.ToLowerInvariant();

    public string Title =>
        (Measure, Hours) switch
        {
            (MapMeasure.Lden, _) => "Lden",
            (MapMeasure.Laeq, MetricHours.Day) => "Lday",
            (MapMeasure.Laeq, MetricHours.Evening) => "Levening",
            (MapMeasure.Laeq, MetricHours.Night) => "Lnight",
            (MapMeasure.Laeq, MetricHours.Waking) => "LAeq16",
            (MapMeasure.Laeq, MetricHours.All) => "LAeq",
            (MapMeasure.NumberOver, MetricHours.Waking) => $"N{OverDb}-day",
            (MapMeasure.NumberOver, MetricHours.Night) => $"N{OverDb}-night",
            (MapMeasure.NumberOver, MetricHours.All) => $"N{OverDb}",
            _ => throw new InvalidOperationException("The metric has no name."),
        };

    public string Unit => IsCount ? "a day" : "dB";

    public double[] UsualContours =>
        (IsCount, IsOfNight: Hours == MetricHours.Night) switch
        {
            (true, false) => [10, 20, 50, 100],
            (true, true) => [2, 5, 10, 20],
            (false, true) => [40, 48, 55],
            (false, false) => [48, 55, 58, 65],
        };

    /// <summary>Those whose flights count in it.</summary>
    public IEnumerable<DayPeriod> Periods => Enum.GetValues<DayPeriod>().Where(period => WeightOf(period) > 0);

    public static MapMetric Count(double overDb, MetricHours hours) => new(MapMeasure.NumberOver, overDb, hours);

    public static MapMetric? Parse(string text)
    {
        string number = text.Split('-')[0].TrimStart('n', 'N');
        bool hasLevel =
            double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double db)
            && db is >= 30 and <= 130;
        MapMetric[] known = hasLevel
            ? [Count(db, MetricHours.All), Count(db, MetricHours.Waking), Count(db, MetricHours.Night)]
            : [Lden, Lday, Levening, Lnight, Laeq16, new(MapMeasure.Laeq)];
        string written = hasLevel ? text.Replace(number, $"{db}", StringComparison.Ordinal) : text;
        return Array.Find(known, metric => metric.Name.Equals(written, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// What a mean day's weighted sum is divided by: the seconds that a level is the mean of, or 1 for a count.
    /// </summary>
    public double Divisor(DayPeriods periods) =>
        IsCount ? 1 : 3600 * Periods.Sum(period => periods.HoursOf(period).Count);

    public double WeightOf(DayPeriod period)
    {
        if (!Hours.HasFlag((MetricHours)(1 << (int)period)))
        {
            return 0;
        }

        return Measure == MapMeasure.Lden ? DayPeriods.LdenWeight(period) : 1;
    }

    /// <summary>The level or the count. Null if a period's amount is unknown, or a level has no energy.</summary>
    /// <param name="inMeanDay">A period's energy, or its count, in a mean day.</param>
    public double? ValueOf(Func<DayPeriod, double?> inMeanDay, DayPeriods periods)
    {
        double? amount =
            Periods.Aggregate((double?)0, (sum, period) => sum + WeightOf(period) * inMeanDay(period))
            / Divisor(periods);
        if (IsCount)
        {
            return amount;
        }

        return amount > 0 ? Decibels.FromEnergy(amount.Value) : null;
    }
}

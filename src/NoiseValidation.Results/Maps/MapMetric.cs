using System.Globalization;

namespace NoiseValidation.Results.Maps;

internal enum MapMeasure
{
    Lden,
    Lnight,
    Laeq,

    /// <summary>The number of flights a day whose LAmax is over a level.</summary>
    NumberOver,
}

/// <summary>
/// What a map shows. A day counts for 24 hours and its night for its hours by the clock, also when the clocks change.
/// </summary>
/// <param name="OverDb">For <see cref="MapMeasure.NumberOver"/>.</param>
internal sealed record MapMetric(MapMeasure Measure, double OverDb = 0)
{
    public const string Forms = "lden, lnight, laeq, or n and a level from 30 to 130, as in n65";

    public static MapMetric Lden { get; } = new(MapMeasure.Lden);

    public static MapMetric Lnight { get; } = new(MapMeasure.Lnight);

    public bool IsCount => Measure == MapMeasure.NumberOver;

    /// <summary>The metric's name as the user writes it.</summary>
    public string Name => Title.ToLowerInvariant();

    public string Title =>
        Measure switch
        {
            MapMeasure.NumberOver => $"N{OverDb}",
            MapMeasure.Laeq => "LAeq",
            _ => Measure.ToString(),
        };

    public string Unit => IsCount ? "a day" : "dB";

    public double[] UsualContours =>
        Measure switch
        {
            MapMeasure.NumberOver => [10, 20, 50, 100],
            MapMeasure.Lnight => [40, 48, 55],
            _ => [48, 55, 58, 65],
        };

    /// <summary>Those whose flights count in it.</summary>
    public IEnumerable<DayPeriod> Periods => Enum.GetValues<DayPeriod>().Where(period => WeightOf(period) > 0);

    public static MapMetric? Parse(string text) =>
        text.ToLowerInvariant() switch
        {
            "lden" => Lden,
            "lnight" => Lnight,
            "laeq" => new(MapMeasure.Laeq),
            ['n', .. var level]
                when double.TryParse(level, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double db)
                    && db is >= 30 and <= 130 => new(MapMeasure.NumberOver, db),
            _ => null,
        };

    /// <summary>The time in each day that a level is the mean of.</summary>
    public double SecondsADay(DayPeriods periods) =>
        3600 * (Measure == MapMeasure.Lnight ? periods.NightHours : HourSpan.HoursADay);

    public double WeightOf(DayPeriod period) =>
        Measure switch
        {
            MapMeasure.Lden => DayPeriods.LdenWeight(period),
            MapMeasure.Lnight => period == DayPeriod.Night ? 1 : 0,
            _ => 1,
        };
}

namespace NoiseValidation.Analysis.Findings.LongTerm;

/// <summary>
/// What one monitor measured of all aircraft in a period, and what a model gives there for all flights.
/// </summary>
/// <param name="Period"><see cref="Pooled.All"/>, or a month such as 2025-03.</param>
[SummaryTable("monitor_levels")]
internal sealed record MonitorLevel(string Station, string Period)
{
    /// <summary>Those that it has, on either side.</summary>
    public static IReadOnlyList<MapMetric> Metrics { get; } =
    [
        MapMetric.Lden,
        MapMetric.Lnight,
        MapMetric.Lday,
        MapMetric.Levening,
        MapMetric.Laeq16,
        .. Amounts.LevelsDb.Select(db => MapMetric.Count(db, MetricHours.Waking)),
        .. Amounts.LevelsDb.Select(db => MapMetric.Count(db, MetricHours.Night)),
    ];

    [NotAColumn]
    public required IReadOnlyDictionary<MapMetric, double?> Measured { get; init; }

    [NotAColumn]
    public required IReadOnlyDictionary<MapMetric, double?> Calculated { get; init; }

    /// <summary>The time in which the monitor worked, which the levels are averaged over.</summary>
    [Decimals(2)]
    public double Days { get; init; }

    public double UptimePct { get; init; }
    public int Events { get; init; }
    public int DayEvents { get; init; }
    public int EveningEvents { get; init; }
    public int NightEvents { get; init; }

    /// <summary>The 95 % interval of the measured Lden.</summary>
    public double? CiLowDb { get; init; }

    public double? CiHighDb { get; init; }
    public double? LnightCiLowDb { get; init; }
    public double? LnightCiHighDb { get; init; }
    public double? MeasuredLdenDb => Measured[MapMetric.Lden];
    public double? MeasuredLnightDb => Measured[MapMetric.Lnight];
    public double? MeasuredLdayDb => Measured[MapMetric.Lday];
    public double? MeasuredLeveningDb => Measured[MapMetric.Levening];
    public double? MeasuredLaeq16Db => Measured[MapMetric.Laeq16];

    [Decimals(2)]
    public double? MeasuredN60Day => Measured[MapMetric.Count(60, MetricHours.Waking)];

    [Decimals(2)]
    public double? MeasuredN65Day => Measured[MapMetric.Count(65, MetricHours.Waking)];

    [Decimals(2)]
    public double? MeasuredN70Day => Measured[MapMetric.Count(70, MetricHours.Waking)];

    [Decimals(2)]
    public double? MeasuredN60Night => Measured[MapMetric.Count(60, MetricHours.Night)];

    [Decimals(2)]
    public double? MeasuredN65Night => Measured[MapMetric.Count(65, MetricHours.Night)];

    [Decimals(2)]
    public double? MeasuredN70Night => Measured[MapMetric.Count(70, MetricHours.Night)];

    /// <summary>Empty where no model ran on tracks.</summary>
    public string Model { get; init; } = "";

    public double? ModelLdenDb => Calculated[MapMetric.Lden];
    public double? ModelLnightDb => Calculated[MapMetric.Lnight];
    public double? ModelLdayDb => Calculated[MapMetric.Lday];
    public double? ModelLeveningDb => Calculated[MapMetric.Levening];
    public double? ModelLaeq16Db => Calculated[MapMetric.Laeq16];

    [Decimals(2)]
    public double? ModelN60Day => Calculated[MapMetric.Count(60, MetricHours.Waking)];

    [Decimals(2)]
    public double? ModelN65Day => Calculated[MapMetric.Count(65, MetricHours.Waking)];

    [Decimals(2)]
    public double? ModelN70Day => Calculated[MapMetric.Count(70, MetricHours.Waking)];

    [Decimals(2)]
    public double? ModelN60Night => Calculated[MapMetric.Count(60, MetricHours.Night)];

    [Decimals(2)]
    public double? ModelN65Night => Calculated[MapMetric.Count(65, MetricHours.Night)];

    [Decimals(2)]
    public double? ModelN70Night => Calculated[MapMetric.Count(70, MetricHours.Night)];

    public double? LdenDifferenceDb => ModelLdenDb - MeasuredLdenDb;

    /// <summary>These three are the <see cref="LdenParts"/>.</summary>
    public double? ModelErrorDb { get; init; }

    public double? UnheardDb { get; init; }
    public double? NoFlightDb { get; init; }

    /// <summary>The times that are left out, each with its cause, joined by <see cref="Reasons"/>.</summary>
    public string Outages { get; init; } = "";

    public string Note { get; init; } = "";
}

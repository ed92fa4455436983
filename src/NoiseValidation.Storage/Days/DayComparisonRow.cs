namespace NoiseValidation.Storage.Days;

[StoredIn("day_comparisons")]
internal sealed record DayComparisonRow
{
    public DateOnly Day { get; init; }

    public required ModelId Model { get; init; }

    public int MatchNo { get; init; }

    public double? ModelSelDb { get; init; }

    public double? ModelLamaxDb { get; init; }

    public string ModelClass { get; init; } = "";

    public string ModelProfile { get; init; } = "";

    public double? PrescribedHeightM { get; init; }

    public double BankDeg { get; init; }

    public double? WindAlongMps { get; init; }

    public double? N1Pct { get; init; }

    public FanSpeedSource N1Source { get; init; }

    public double? TemperatureC { get; init; }

    public double? HumidityPct { get; init; }

    public double? WindMps { get; init; }

    /// <summary>The first filter that it fails.</summary>
    public Filter? ExcludedBy { get; init; }

    public string Excluded { get; init; } = "";

    public string ModelProblem { get; init; } = "";

    public string StandIns { get; init; } = "";

    public static DayComparisonRow From(DateOnly day, ModelId model, Comparison comparison)
    {
        var exclusions =
            comparison.Exclusions.Count > 1
                ? [.. comparison.Exclusions.OrderBy(exclusion => exclusion.Filter)]
                : comparison.Exclusions;
        bool isCounted = exclusions.Count == 0;
        return new()
        {
            Day = day,
            Model = model,
            MatchNo = comparison.MatchNumber,
            ModelSelDb = comparison.ModelSelDb,
            ModelLamaxDb = comparison.ModelLamaxDb,
            ModelClass = comparison.ModelClass,
            ModelProfile = comparison.ModelProfile,
            PrescribedHeightM = comparison.PrescribedHeightM,
            BankDeg = comparison.BankDeg,
            WindAlongMps = comparison.WindAlongMps,
            N1Pct = comparison.N1Pct,
            N1Source = comparison.N1Source,
            TemperatureC = comparison.Weather?.TemperatureC,
            HumidityPct = comparison.Weather?.HumidityPct,
            WindMps = comparison.Weather?.WindMps,
            ExcludedBy = isCounted ? null : exclusions[0].Filter,
            Excluded = isCounted ? "" : ReasonsOf(exclusions),
            ModelProblem = isCounted ? "" : ReasonsOf(exclusions.Where(exclusion => exclusion.Filter == Filter.Model)),
            StandIns = Reasons.Join(comparison.StandIns),
        };
    }

    /// <summary>Together with its pass, which has an event, and that pass's flight.</summary>
    public ComparisonRow With(MatchRow match, FlightRow flight) =>
        new()
        {
            Day = Day,
            FlightNo = flight.FlightNo,
            Flight = flight.Flight,
            Station = match.Station,
            Type = match.Type,
            Operation = flight.Operation,
            Model = Model,
            ModelClass = ModelClass,
            MeasuredSelDb = match.SelDb ?? 0,
            ModelSelDb = ModelSelDb,
            N1Pct = N1Pct,
            MatchNo = MatchNo,
            EventTime = match.EventTime ?? 0,
            MeasuredLamaxDb = match.LamaxDb,
            ModelLamaxDb = ModelLamaxDb,
            DistanceM = match.DistanceM,
            ElevationDeg = match.ElevationDeg,
            HeightM = match.HeightM,
            PrescribedHeightM = PrescribedHeightM,
            BankDeg = BankDeg,
            WindAlongMps = WindAlongMps,
            WindMps = WindMps,
            TemperatureC = TemperatureC,
            HumidityPct = HumidityPct,
            ExcludedBy = ExcludedBy,
            Excluded = Excluded,
            ModelProblem = ModelProblem,
            StandIns = StandIns,
        };

    private static string ReasonsOf(IEnumerable<Exclusion> exclusions) =>
        Reasons.Join(exclusions.Select(exclusion => exclusion.Reason));
}

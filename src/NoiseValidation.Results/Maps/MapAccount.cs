namespace NoiseValidation.Results.Maps;

/// <summary>A stand-in, with the share of a map's energy that comes from the flights that have it.</summary>
internal sealed record StandInShare(string StandIn, double Share);

/// <summary>What a map rests on and what it lacks, and whether it can be given at all.</summary>
internal sealed class MapAccount
{
    /// <summary>A grid is judged at least where it is within this of its highest value.</summary>
    private const double JudgedDepthDb = 10;

    /// <summary>Tracks that explain less than this of the monitors' events are a sample of the traffic.</summary>
    private const double LeastExplainedShare = 0.5;

    private const int MostOutagesNamed = 12;

    private readonly NoiseMap map;
    private readonly string label;

    /// <summary>The receivers whose values are a result: every place, or those of a grid that may be within a contour.</summary>
    private readonly HashSet<int> judged;

    /// <param name="lowestContour">Null for a map of places.</param>
    public MapAccount(NoiseMap map, string label, double? lowestContour)
    {
        this.map = map;
        this.label = label;
        var all = Enumerable.Range(0, map.Receivers.Count);
        double highest = all.Select(map.HighestAt).DefaultIfEmpty().Max();
        double nearHighest = map.Metric.IsCount ? highest / Decibels.ToEnergy(JudgedDepthDb) : highest - JudgedDepthDb;
        double least = lowestContour is { } level ? Math.Min(level, nearHighest) : double.NegativeInfinity;
        judged = [.. all.Where(i => map.HighestAt(i) >= least)];
    }

    /// <summary>Why the map would mislead, with the remedy. Null if it can be given.</summary>
    public string? Refusal =>
        (LackOfTime() ?? LackOfLevels() ?? LackOfRunways() ?? LackOfHeights()) is { } lack
            ? $"There is no {map.Metric.Title} of {label}: {lack}"
            : null;

    /// <summary>The time that it is the mean of.</summary>
    public string Days => $"{Counted(map.Time.Days, "day")}, {map.Time.Span}";

    /// <summary>The flights and the days that it is the mean of.</summary>
    public string Basis
    {
        get
        {
            if (map.ForeignFile is { } file)
            {
                return $"another tool's grid, {file}";
            }

            string flights =
                $"{Counted(map.Calculated < 100 ? map.Calculated : Math.Round(map.Calculated), "flight")} over {Days}";
            var divisors = map
                .Metric.Periods.Select(period => (period, Days: map.Time.DaysByPeriod.GetValueOrDefault(period)))
                .ToList();
            return divisors.TrueForAll(each => Math.Abs(each.Days - map.Time.Days) < 0.005)
                ? flights
                : $"{flights}, which count as {string.Join(", ", divisors.Select(each => Counted(each.Days, each.period.Word())))}";
        }
    }

    /// <summary>The time and the flights that are not in it.</summary>
    public IEnumerable<string> Omissions()
    {
        var outages = map.Time.Outages;
        if (outages.Count > 0)
        {
            string others = outages.Count > MostOutagesNamed ? $"; and {outages.Count - MostOutagesNamed} more" : "";
            yield return $"left out of the days: {string.Join("; ", outages.Take(MostOutagesNamed))}{others}";
        }

        if (map.Receivers.Gaps is { } gaps)
        {
            yield return $"{label} has no value at {gaps.IsGap.Count(isGap => isGap):N0} of {Counted(map.Receivers.Count, "point")}, since {gaps.Cause}";
        }

        if (Flights(what => what.Fate == FlightFate.LeftOut) > 0)
        {
            yield return $"left out of {label} on purpose: {Types(what => what.Fate == FlightFate.LeftOut)}";
        }

        if (Flights(what => what.LacksLevel) > 0)
        {
            yield return $"no level from {label} for {Types(what => what.LacksLevel)}. "
                + $"No value is given that they could raise by {NoiseMap.MostDoubtDb} dB";
        }

        if (Flights(what => what.Fate == FlightFate.MappedInPart) is > 0 and var inPart)
        {
            yield return $"mapped only as far as the track goes: {Counted(inPart, "flight")} without a runway";
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (map.Flights.Count == 0 && map.ForeignFile is null)
        {
            yield return $"no flight falls in the {string.Join(" or ", Words.Of(map.Metric.Periods))}, so there is no {map.Metric.Title}";
        }

        if (map.Time.ExplainedShare is < LeastExplainedShare and var share)
        {
            yield return $"the tracks explain {100 * share:0} % of the monitors' events, "
                + $"so this is the {map.Metric.Title} of the tracked flights alone";
        }
    }

    /// <summary>Each one's mean share of the energy at the judged receivers, the largest first.</summary>
    public List<StandInShare> StandIns()
    {
        const string everything = "";
        var energies = map.EnergyBy(layer => [everything, .. Reasons.Split(layer.StandIns)]);
        if (!energies.Remove(everything, out float[]? total))
        {
            return [];
        }

        int[] receivers = map.Receivers.TypePoints();
        var heard = Enumerable.Range(0, receivers.Length).Where(i => total[i] > 0).ToList();
        var points = heard.FindAll(i => judged.Contains(receivers[i])) is [_, ..] within ? within : heard;
        double ShareOf(float[] energy) => points.Select(i => (double)energy[i] / total[i]).DefaultIfEmpty().Average();
        return
        [
            .. energies
                .Select(each => new StandInShare(each.Key, ShareOf(each.Value)))
                .OrderByDescending(each => Math.Round(each.Share, 3))
                .ThenBy(each => each.StandIn, StringComparer.Ordinal),
        ];
    }

    private static string Counted(double count, string noun) => $"{count:#,0.##} {noun}{(count == 1 ? "" : "s")}";

    private string? LackOfTime()
    {
        var uncovered = map.Metric.Periods.Except(map.Time.DaysByPeriod.Keys).ToList();
        string lost = string.Concat(map.Time.Outages.Take(MostOutagesNamed).Select(outage => $", less {outage}"));
        return uncovered.Count == 0
            ? null
            : $"the tracks cover under half of the {string.Join(" and the ", Words.Of(uncovered))}. "
                + $"They cover {map.Time.Span}{lost}. Add the missing tracks, or take more days.";
    }

    private string? LackOfLevels()
    {
        bool isUnbounded = Flights(what => what.Fate == FlightFate.Unbounded) > 0;
        if (!isUnbounded && !judged.Any(map.IsInDoubt))
        {
            return null;
        }

        var lacking = map
            .Flights.Where(each => each.Key.LacksLevel)
            .OrderByDescending(each => each.Value)
            .ThenBy(each => $"{each.Key}", StringComparer.Ordinal)
            .ToList();
        string types = string.Join(',', lacking.Select(each => each.Key.Type).Distinct());
        return $"flights without a level or a like stand-in could raise it by {NoiseMap.MostDoubtDb} dB or more: "
            + $"{Types(what => what.LacksLevel)}. For example, {lacking[0].Key.Reason}. "
            + "Give the model tables for these types under [anp] or [nrm], and unknown ones a type in a flight list or the traffic table. "
            + $"Or leave them out on purpose, with --leave-out {types} or leave_out under [contours].";
    }

    /// <summary>Near the runways, a flight that is mapped only in part could add as much as any other.</summary>
    private string? LackOfRunways()
    {
        double Weighted(FlightFate fate) =>
            map
                .Flights.Where(each => each.Key.Fate == fate)
                .Sum(each => each.Value * map.Metric.WeightOf(each.Key.Group.Period));
        double inPart = Weighted(FlightFate.MappedInPart);
        double whole = Weighted(FlightFate.Mapped);
        return inPart > 0 && Decibels.FromEnergy((whole + inPart) / whole) >= NoiseMap.MostDoubtDb
            ? $"{Flights(what => what.Fate == FlightFate.MappedInPart):N0} of {Counted(map.Calculated, "flight")} have no runway, "
                + $"and a track that ends too high to show it. The rest of their paths could raise it by {NoiseMap.MostDoubtDb} dB or more. "
                + "List every runway, and give these flights theirs in a flight list."
            : null;
    }

    /// <summary>A map that is mostly of prescribed heights is another model's.</summary>
    private string? LackOfHeights()
    {
        static bool LacksHeights(MapCount what) => what.HasLevel && what.Reason.Length > 0;
        return 2 * Flights(LacksHeights) > map.Calculated
            ? $"most flights' heights cannot be used, since {map.Flights.Where(each => LacksHeights(each.Key)).Min(each => each.Key.Reason)}. "
                + "Mend that, or map a model with profile inputs."
            : null;
    }

    private double Flights(Func<MapCount, bool> isWanted) =>
        map.Flights.Where(each => isWanted(each.Key)).Sum(each => each.Value);

    /// <summary>Each with its flights, the commonest first.</summary>
    private string Types(Func<MapCount, bool> isWanted)
    {
        var types = map
            .Flights.Where(each => isWanted(each.Key))
            .AggregateBy(each => each.Key.Type, 0.0, (flights, each) => flights + each.Value)
            .OrderByDescending(type => type.Value)
            .ThenBy(type => type.Key, StringComparer.Ordinal);
        return string.Join(", ", types.Select(type => $"{type.Key} ({Counted(type.Value, "flight")})"));
    }
}

namespace NoiseValidation.Results.Maps;

/// <param name="Level">In dB, or in flights a day.</param>
/// <param name="CutOff">"yes" if it reaches the edge of the grid.</param>
/// <param name="Days">The time that the map is the mean of. Null in a row that an earlier release stored.</param>
[SummaryTable("contours")]
internal sealed record ContourArea(
    string Model,
    string Metric,
    [property: Decimals(1)] double Level,
    [property: Decimals(3)] double? AreaKm2,
    string CutOff,
    [property: Decimals(2)] double? Days
)
{
    public static IEnumerable<ContourArea> Of(ContourSet set) =>
        set.Contours.Select(contour => new ContourArea(
            set.Label,
            set.Map.Metric.Name,
            contour.LevelDb,
            set.AreaKm2(contour),
            contour.IsCutOff ? "yes" : "no",
            set.Map.Days
        ));
}

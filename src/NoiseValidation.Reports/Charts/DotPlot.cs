using NoiseValidation.Analysis.Findings.Errors;

namespace NoiseValidation.Reports.Charts;

internal readonly record struct Dot(Operation Operation, double X, double Y);

/// <summary>
/// Events as dots, as in Hooijmeijer's figure 6.6. A hub's report has over a thousand of these, so each is a few paths:
/// the plotting library's would be ten times the size.
/// </summary>
/// <param name="IsDiagonal">Whether no error lies along the diagonal. Else it lies along zero.</param>
internal sealed record DotPlot(string XTitle, string YTitle, IReadOnlyList<Dot> Dots, bool IsDiagonal = false)
{
    // The frame's edges, in a picture of 300 by 240.
    public const int Left = 44;
    public const int Right = 284;
    public const int Top = 8;
    public const int Bottom = 202;

    private const int Steps = 4;

    public Scale Across { get; } =
        Scale.Over(Dots.SelectMany(dot => new[] { dot.X, IsDiagonal ? dot.Y : dot.X }), Steps);

    public Scale Up => IsDiagonal ? Across : upright;

    private readonly Scale upright = Scale.Over(Dots.Select(dot => dot.Y).Concat([-1, 1]), Steps);

    public string GridPath =>
        string.Concat(
            Across
                .Ticks.Select(tick => $"M{X(tick)} {Top}V{Bottom}")
                .Concat(Up.Ticks.Select(tick => $"M{Left} {Y(tick)}H{Right}"))
        );

    public string NoErrorPath => IsDiagonal ? $"M{Left} {Bottom}L{Right} {Top}" : $"M{Left} {Y(0)}H{Right}";

    public static DotPlot[] Of(IReadOnlyList<SampledEvent> events, bool byHeight)
    {
        const string error = "Error in SEL (dB)";
        List<Dot> Dots(Func<SampledEvent, double> x, Func<SampledEvent, double> y) =>
            [.. events.Select(each => new Dot(each.Operation, x(each), y(each)))];
        DotPlot[] alongPath = byHeight
            ? [new("Height above the airport (m)", error, Dots(each => each.HeightM, each => each.ErrorDb))]
            : [];
        return
        [
            .. alongPath,
            new(
                "Calculated SEL (dB)",
                "Measured SEL (dB)",
                Dots(each => each.ModelDb, each => each.MeasuredDb),
                IsDiagonal: true
            ),
            new("Elevation angle (°)", error, Dots(each => each.ElevationDeg, each => each.ErrorDb)),
            new("Slant distance (m)", error, Dots(each => each.DistanceM, each => each.ErrorDb)),
        ];
    }

    public int X(double value) => Left + (int)Math.Round((Right - Left) * Across.ShareOf(value));

    public int Y(double value) => Bottom - (int)Math.Round((Bottom - Top) * Up.ShareOf(value));

    /// <summary>Lines without length, whose caps are the dots.</summary>
    public string PathOf(IEnumerable<Dot> dots) => string.Concat(dots.Select(dot => $"M{X(dot.X)} {Y(dot.Y)}h0"));
}

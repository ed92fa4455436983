namespace NoiseValidation.Reports;

/// <summary>The tabs above a view, and where they lead.</summary>
/// <param name="Model">Whose views the tabs are; null in a report without a model.</param>
/// <param name="Page">The report's file, for links from another page.</param>
internal sealed record Navigation(ModelId? Model, string Page = "")
{
    /// <summary>The views that each model has.</summary>
    public static IReadOnlyList<View> OfEachModel { get; } =
    [View.Summary, View.Aircraft, View.Causes, View.Monitors, View.Map, View.Evidence];

    public IReadOnlyList<View> Tabs =>
        Model is null
            ? [View.Levels, View.League, View.Inputs]
            :
            [
                View.Summary,
                View.Aircraft,
                View.Causes,
                View.Monitors,
                View.Levels,
                View.League,
                View.Map,
                View.Evidence,
            ];

    public string LinkTo(View view) => Page + ViewAddress.Of(Model, view).Link;

    public string LinkToMonitor(string station) => Page + ViewAddress.OfMonitor(station).Link;
}

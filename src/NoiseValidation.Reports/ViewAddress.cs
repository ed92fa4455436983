namespace NoiseValidation.Reports;

/// <summary>What follows the # in the address of a view, such as nrm-track/type/B738.</summary>
/// <param name="Model">Null for a view that all models share.</param>
/// <param name="Under">The view in whose tab it lies.</param>
/// <param name="Path">Escaped.</param>
internal sealed record ViewAddress(ModelId? Model, View Under, string Path)
{
    public string Id => Model is null ? Path : $"{Model}/{Path}";

    public string Link => $"#{Id}";

    public static ViewAddress Of(ModelId? model, View view) =>
        view switch
        {
            View.Flying => new(Model: null, View.Causes, view.Word()),
            View.Inputs => new(Model: null, model is null ? view : View.Evidence, view.Word()),
            View.Levels or View.League => new(Model: null, view, view.Word()),
            _ => new(model, view, view.Word()),
        };

    public static ViewAddress OfType(ModelId model, string type) =>
        new(model, View.Aircraft, $"type/{Uri.EscapeDataString(type)}");

    public static ViewAddress OfStation(ModelId model, string station) =>
        new(model, View.Monitors, $"station/{Uri.EscapeDataString(station)}");

    /// <summary>What a station measured, whatever the model.</summary>
    public static ViewAddress OfMonitor(string station) =>
        new(Model: null, View.Levels, $"monitor/{Uri.EscapeDataString(station)}");

    public static ViewAddress OfEvent(ModelId model, DateOnly day, int matchNo) =>
        new(model, View.Evidence, $"event/{day.ToIso()}/{matchNo}");
}

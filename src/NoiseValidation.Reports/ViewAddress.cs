namespace NoiseValidation.Reports;

/// <summary>What follows the # in the address of a view, such as nrm-track/type/B738.</summary>
/// <param name="Model">Null for a view that all models share.</param>
/// <param name="Under">The view in whose tab it lies.</param>
/// <param name="Path">Escaped.</param>
/// <param name="Subject">What the view is of, such as "Type B738".</param>
internal sealed record ViewAddress(ModelId? Model, View Under, string Path, string Subject)
{
    public string Id => Model is null ? Path : $"{Model}/{Path}";

    public string Link => $"#{Id}";

    /// <summary>Names the view in the browser's tab and history, and in the names of its saved tables.</summary>
    public string Title => Model is null ? Subject : $"{Subject}, {Model}";

    public static ViewAddress Of(ModelId? model, View view)
    {
        var own = new ViewAddress(model, view, view.Word(), Show.Sentence(view.Word()));
        var shared = own with { Model = null };
        return view switch
        {
            View.Flying => shared with { Under = View.Causes },
            View.Inputs => shared with { Under = model is null ? view : View.Evidence },
            View.Levels or View.League => shared,
            _ => own,
        };
    }

    public static ViewAddress OfType(ModelId model, string type) =>
        new(model, View.Aircraft, $"type/{Uri.EscapeDataString(type)}", $"Type {Show.Type(type)}");

    public static ViewAddress OfStation(ModelId model, string station) =>
        new(model, View.Monitors, $"station/{Uri.EscapeDataString(station)}", $"Station {station}");

    /// <summary>What a station measured, whatever the model.</summary>
    public static ViewAddress OfMonitor(string station) =>
        new(Model: null, View.Levels, $"monitor/{Uri.EscapeDataString(station)}", $"Levels at {station}");

    public static ViewAddress OfEvent(ModelId model, DateOnly day, int matchNo) =>
        new(model, View.Evidence, $"event/{day.ToIso()}/{matchNo}", $"Event {matchNo} of {day.ToIso()}");
}

using System.Reflection;

namespace NoiseValidation.Reports;

/// <summary>The parts of the report, of which one is on the screen at a time.</summary>
internal enum View
{
    [Word("summary")]
    Summary,

    [Word("aircraft")]
    Aircraft,

    [Word("causes")]
    Causes,

    [Word("monitors")]
    Monitors,

    [Word("map")]
    Map,

    [Word("evidence")]
    Evidence,

    /// <summary>This and those that follow are the same for every model, and so are there once.</summary>
    [Word("levels")]
    Levels,

    [Word("league")]
    League,

    [Word("flying")]
    Flying,

    [Word("inputs")]
    Inputs,
}

/// <summary>Makes a component a section of one of the report's views.</summary>
/// <param name="position">Sections stand in the order of this. Leave room between them.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class ReportSectionAttribute(View view, int position) : Attribute
{
    public View View => view;

    public int Position => position;

    public static IEnumerable<Type> In(View view) =>
        from component in typeof(ReportSectionAttribute).Assembly.GetExportedTypes()
        let section = component.GetCustomAttribute<ReportSectionAttribute>()
        where section?.View == view
        orderby section.Position
        select component;
}

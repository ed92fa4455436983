using System.ComponentModel;
using System.Reflection;

namespace NoiseValidation.Results.Models;

/// <summary>A way to calculate aircraft noise, with its name and what the report says of it.</summary>
internal enum Method
{
    [Word("nrm")]
    [Description(
        "The Dutch regulatory model. A class's table gives the level by thrust and distance. "
            + "A lateral attenuation is taken off, and the levels are summed over time."
    )]
    Nrm,

    [Word("doc29")]
    [Description(
        "ECAC Doc 29. The path is cut into segments, each of which takes its share of the ANP database's "
            + "noise-power-distance level, corrected for speed, engine installation, lateral attenuation and the "
            + "start of roll."
    )]
    Doc29,

    [Word("hybrid")]
    [Description(
        "The aircraft is a point source worked back from its noise table. Its third-octave bands travel "
            + "through the hour's wind and temperature by the Green's function parabolic equation at low angles, "
            + "and by two rays at high ones."
    )]
    Hybrid,

    [Word("ray")]
    [Description(
        "The aircraft is a point source worked back from its noise table. A direct and a reflected ray bend "
            + "through layers of wind and temperature, and are absorbed on the way."
    )]
    Ray,

    [Word("closedform")]
    [Description(
        "Makarewicz's formulas integrate a point source over each straight piece of the path, up to the "
            + "shadow zone, above a ground that doubles the energy."
    )]
    ClosedForm,
}

internal static class MethodSummaries
{
    public static string Summary(this Method method) =>
        typeof(Method).GetField(method.ToString())?.GetCustomAttribute<DescriptionAttribute>()?.Description
        ?? throw new InvalidOperationException($"{method.Word()} has no [Description].");
}

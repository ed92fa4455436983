namespace NoiseValidation.Reports.Parts;

/// <summary>The reasons for an unknown figure that several tables share.</summary>
internal static class WhyDash
{
    public const string NoInterval = "there are too few events to tell how much they scatter";
    public const string OneEvent = "a scatter needs two events";
    public const string NoLamax = "these events have no measured LAmax";
    public const string NoLevel = "the monitor has no event in those hours, or did not work in them";
    public const string MostOfFleet = "it is most of the fleet at its stations, and is not held against that";
    public const string NotStored = "an earlier release stored this row without it";
}

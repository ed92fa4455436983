namespace NoiseValidation.Domain;

/// <summary>The words for the span over which an event's SEL was integrated, as set, stored and exported.</summary>
internal static class SelWindow
{
    public const string TenDbDown = "10db-down";
    public const string Threshold = "threshold";
    public const string Whole = "whole";

    public static IReadOnlyList<string> All { get; } = [TenDbDown, Threshold, Whole];
}

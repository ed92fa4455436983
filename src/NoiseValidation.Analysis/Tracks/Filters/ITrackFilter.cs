namespace NoiseValidation.Analysis.Tracks.Filters;

/// <summary>Drops one kind of bad fix from a track that is in order of time, and gives notice of each.</summary>
internal interface ITrackFilter
{
    List<LocalFix> Apply(List<LocalFix> fixes, Notices notices);
}

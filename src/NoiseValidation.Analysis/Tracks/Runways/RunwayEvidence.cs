namespace NoiseValidation.Analysis.Tracks.Runways;

/// <summary>What one track says of its runway.</summary>
/// <remarks>
/// A track shows a runway in three ways. It follows the centre line for 1.5 km and three fixes, close in or low down.
/// Or only one runway is possible, and the track starts on its centre line or was seen at it. Or the aircraft was seen
/// at one runway only, and next on its centre line.
/// </remarks>
/// <param name="Possible">Those that it can have used. None if it starts too far out, or fits none.</param>
internal sealed record RunwayEvidence(IReadOnlyList<RunwayFit> Possible)
{
    public static RunwayEvidence None { get; } = new([]);

    /// <summary>The runway, if the track leaves no doubt.</summary>
    public RunwayFit? Shown { get; } = ShownBy(Possible);

    /// <summary>The runway that the track shows, or else the one whose centre line it follows.</summary>
    public RunwayFit? Witnessed => Shown ?? Possible.FirstOrDefault(fit => fit.Follows);

    public bool ReachesARunway => Shown is not null || Possible.Any(fit => fit.StartsInLine);

    /// <summary>
    /// One fix on a centre line does not show a runway while another is possible, since a turn from that one crosses
    /// the line somewhere. Nor does being the only possible one, since the runways file may leave some out.
    /// </summary>
    private static RunwayFit? ShownBy(IReadOnlyList<RunwayFit> possible)
    {
        if (possible is [var only])
        {
            return only.IsPointedTo ? only : null;
        }

        return possible.Where(fit => fit.WasSeenThere).ToList() is [{ LeftAlongIt: true } seen] ? seen : null;
    }
}

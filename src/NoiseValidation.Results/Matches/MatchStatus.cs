namespace NoiseValidation.Results.Matches;

/// <summary>Whether a pass has an event of its own, or why not.</summary>
internal enum MatchStatus
{
    [Word("no event")]
    NoEvent,

    [Word("matched")]
    Matched,

    /// <summary>It has an event, to which other aircraft add too much.</summary>
    [Word("ambiguous")]
    Ambiguous,

    [Word("no measurements at that time")]
    NoLevels,

    [Word("inside an event whose maximum is too far from the pass")]
    Masked,

    [Word("its event went to another flight")]
    EventTaken,

    [Word("too far away to be given a vendor's event")]
    TooFarForList,

    [Word("the track ends before the aircraft is past the station")]
    TrackEnds,

    [Word("the track has a gap at closest approach")]
    TrackGap,
}

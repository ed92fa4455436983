using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tracks;

namespace NoiseValidation.Formats;

internal static class TrackFormats
{
    /// <summary>The formats, in the order in which they are tried. The plain layout comes last.</summary>
    public static IInputFormat<TrackFix>[] All() =>
        [
            new Asterix.AsterixTracks(),
            new ReadsbTrace(),
            new Flightradar24Playback(),
            new SbsLog(),
            StateVectors.OpenSkyStates,
            StateVectors.OpenSkyHistory,
            StateVectors.Traffic,
            new Flightradar24Tracks(),
            new Flightradar24Feed(),
            new LvnlTracks(),
            new PlainTracks(),
        ];
}

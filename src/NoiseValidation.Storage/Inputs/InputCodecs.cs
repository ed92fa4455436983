using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>
/// The stored layout of each kind of input. Arguments are read in the order in which they are written.
/// </summary>
internal static partial class InputCodecs
{
    private const int Hour = 3600,
        Day = 86_400;

    public static InputCodec<AudioClip> Clips { get; } =
        RowByRow<AudioClip>(
            "clip",
            Hour,
            clip => clip.Start,
            (clip, to) => to.Text(clip.File).Text(clip.Station).Number(clip.Start).Text(clip.Sha256),
            from => new(File: from.Text(), Station: from.Text(), Start: from.Number(), Sha256: from.Text())
        );

    public static InputCodec<TrackFix> Tracks { get; } =
        new("tracks", Hour, fix => fix.Time, SeriesPacking.PackFixes, SeriesPacking.UnpackFixes);

    public static InputCodec<RecorderSample> Recorder { get; } =
        new("recorder", Hour, sample => sample.Time, RecorderPacking.Pack, RecorderPacking.Unpack);

    /// <summary>Millions of them come in batches and are read back in runs, and not one by one.</summary>
    public static InputCodec<LevelBatch, LevelRun> Levels { get; } =
        new(
            "levels",
            LevelBatch.HourS,
            batch => batch.Seconds.Start,
            SeriesPacking.PackLevels,
            SeriesPacking.UnpackLevels
        )
        {
            ExtentOf = batch => new(batch.Levels.Length, batch.Seconds.End),
        };

    /// <summary>The time under which a flight list's rows for a date are filed.</summary>
    public static double NoonOf(DateOnly date) =>
        (date.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber + 0.5) * Day;

    private static InputCodec<T> RowByRow<T>(
        string kind,
        int bucketS,
        Func<T, double?> timeOf,
        Func<T, Packer, Packer> pack,
        Func<Unpacker, T> unpack
    ) =>
        new(
            kind,
            bucketS,
            timeOf,
            (rows, to) => _ = rows.Aggregate(to.Whole(rows.Count), (packer, row) => pack(row, packer)),
            from => [.. Enumerable.Range(0, from.Count()).Select(_ => unpack(from))]
        );
}

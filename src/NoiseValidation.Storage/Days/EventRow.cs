using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Days;

[StoredIn("day_events")]
internal sealed record EventRow
{
    public DateOnly Day { get; init; }
    public int EventNo { get; init; }
    public string Station { get; init; } = "";
    public double Time { get; init; }
    public double SelDb { get; init; }
    public double? LamaxDb { get; init; }
    public double? DurationS { get; init; }
    public double? BackgroundDb { get; init; }
    public SelWindow SelWindow { get; init; }
    public string Type { get; init; } = "";

    public IReadOnlyList<EventFlag> Flags { get; init; } = [];
    public string SourceFile { get; init; } = "";
    public int SourceLine { get; init; }
    public byte[]? Levels { get; init; }

    public string ListedFlight { get; init; } = "";

    public string ListedAddress { get; init; } = "";

    public Operation ListedOperation { get; init; }

    public string ListedRunway { get; init; } = "";

    public double? ListedDistanceM { get; init; }

    public double? ListedHeightM { get; init; }

    public ListingDoubt ListedDoubt { get; init; }
    public string ListedRegistration { get; init; } = "";

    public static EventRow From(DateOnly day, int number, NoiseEvent found) =>
        new()
        {
            Day = day,
            EventNo = number,
            Station = found.Station,
            Time = found.Time,
            SelDb = found.SelDb,
            LamaxDb = found.LamaxDb,
            DurationS = found.DurationS,
            BackgroundDb = found.Levels?.BackgroundDb,
            SelWindow = found.Window,
            Type = found.Type,
            Flags = found.Flags,
            SourceFile = found.Source.File,
            SourceLine = found.Source.Line,

            Levels = found.Levels is { } levels ? Pack(levels) : null,
            ListedFlight = found.Listing.Flight,
            ListedAddress = found.Listing.Address,
            ListedOperation = found.Listing.Operation,
            ListedRunway = found.Listing.Runway,
            ListedDistanceM = found.Listing.DistanceM,
            ListedHeightM = found.Listing.HeightM,
            ListedDoubt = found.Listing.Doubt,
            ListedRegistration = found.Listing.Registration,
        };

    public NoiseEvent ToEvent() => ToEvent(Levels is null ? null : Unpack(new(Levels)));

    /// <summary>An event that was found in levels keeps only their background, which spares unpacking them.</summary>
    public NoiseEvent ToBareEvent() =>
        ToEvent(Levels is null ? null : new(Time, LevelsDb: [], Integrated: default, BackgroundDb ?? 0));

    private NoiseEvent ToEvent(EventLevels? levels) =>
        new()
        {
            Station = Station,
            Time = Time,
            SelDb = SelDb,
            LamaxDb = LamaxDb,
            DurationS = DurationS,
            Window = SelWindow,
            Type = Type,
            Flags = Flags,
            Source = new(SourceFile, SourceLine),
            Levels = levels,
            Listing = Levels is null ? ToListing() : EventListing.None,
        };

    public HeardRow ToHeard() =>
        new()
        {
            Station = Station,
            Time = Time,
            BackgroundDb = BackgroundDb,
            ListedFlight = ListedFlight,
            ListedOperation = ListedOperation,
            ListedRunway = ListedRunway,
            ListedDistanceM = ListedDistanceM,
            ListedHeightM = ListedHeightM,
        };

    private EventListing ToListing() =>
        new()
        {
            Flight = ListedFlight,
            Address = ListedAddress,
            Operation = ListedOperation,
            Runway = ListedRunway,
            DistanceM = ListedDistanceM,
            HeightM = ListedHeightM,
            Doubt = ListedDoubt,
            Registration = ListedRegistration,
        };

    /// <summary>Packs the levels in hundredths of a decibel, with 0 for a missing second.</summary>
    private static byte[] Pack(EventLevels levels) =>
        new Packer()
            .Whole((long)levels.Start)
            .Whole((long)(levels.Integrated.Start - levels.Start))
            .Whole((long)(levels.Integrated.End - levels.Start))
            .Whole(levels.LevelsDb.Length)
            .Series<double>(levels.LevelsDb, level => double.IsNaN(level) ? 0 : (long)Math.Round(level * 100))
            .ToBlob();

    private EventLevels Unpack(Unpacker from)
    {
        long start = from.Whole();
        long integratedStart = start + from.Whole();
        long integratedEnd = start + from.Whole();
        double[] levelsDb = Array.ConvertAll(from.Series(from.Count()), value =>
            value == 0 ? double.NaN : value / 100.0
        );
        return new(start, levelsDb, new(integratedStart, integratedEnd), BackgroundDb ?? 0);
    }
}

using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Inputs;

/// <summary>Stations, and their vendors' events.</summary>
internal static partial class InputCodecs
{
    public static InputCodec<Station> Stations { get; } =
        RowByRow<Station>(
            "stations",
            Day,
            _ => null,
            (station, to) =>
                to.Text(station.Name)
                    .Position(station.Position)
                    .Number(station.HeightM)
                    .Number(station.ElevationM)
                    .Number(station.ThresholdDb)
                    .Text(station.Ground)
                    .Place(station.Source)
                    .Number(station.From?.DayNumber)
                    .Number(station.To?.DayNumber),
            from =>
                new(
                    Name: from.Text(),
                    Position: from.Position(),
                    HeightM: from.Number(),
                    ElevationM: from.OptionalNumber(),
                    ThresholdDb: from.OptionalNumber(),
                    Ground: from.Text(),
                    Source: from.Place()
                )
                {
                    From = StationDate(from),
                    To = StationDate(from),
                }
        );

    public static InputCodec<NoiseEvent> Events { get; } =
        RowByRow<NoiseEvent>(
            "events",
            Hour,
            heard => heard.Time,
            (heard, to) =>
                to.Text(heard.Station)
                    .Number(heard.Time)
                    .Number(heard.SelDb)
                    .Number(heard.LamaxDb)
                    .Number(heard.DurationS)
                    .Text(heard.Window.Word())
                    .Text(heard.Type)
                    .Place(heard.Source)
                    .Text(Reasons.Join(heard.Flags.Select(flag => flag.Word())))
                    .Listing(heard.Listing),
            from =>
                new()
                {
                    Station = from.Text(),
                    Time = from.Number(),
                    SelDb = from.Number(),
                    LamaxDb = from.OptionalNumber(),
                    DurationS = from.OptionalNumber(),
                    Window = Words.Parse<SelWindow>(from.Text()),
                    Type = from.Text(),
                    Source = from.Place(),
                    Flags = from.Version >= 2 ? Array.ConvertAll(Reasons.Split(from.Text()), EventFlag.FromWord) : [],
                    Listing = from.Version >= 2 ? ListingFrom(from) : EventListing.None,
                }
        );

    /// <summary>
    /// The first event of each station in a list, kept apart so that its stations are known without reading it.
    /// </summary>
    public static InputCodec<NoiseEvent> FirstEvents { get; } = Events with { TimeOf = _ => null };

    private static Packer Listing(this Packer to, EventListing listing) =>
        to.Text(listing.Flight)
            .Text(listing.Address)
            .Text(listing.Operation.Word())
            .Text(listing.Runway)
            .Number(listing.DistanceM)
            .Number(listing.HeightM)
            .Whole((int)listing.Doubt)
            .Text(listing.Registration);

    private static EventListing ListingFrom(Unpacker from) =>
        new()
        {
            Flight = from.Text(),
            Address = from.Text(),
            Operation = Words.Parse<Operation>(from.Text()),
            Runway = from.Text(),
            DistanceM = from.OptionalNumber(),
            HeightM = from.OptionalNumber(),
            Doubt = (ListingDoubt)from.Count(),
            Registration = from.Version >= 4 ? from.Text() : "",
        };

    private static DateOnly? StationDate(Unpacker from) =>
        from.NumberSince(version: 2) is { } dayNumber ? DateOnly.FromDayNumber((int)dayNumber) : null;
}

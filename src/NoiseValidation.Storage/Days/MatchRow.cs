namespace NoiseValidation.Storage.Days;

[StoredIn("day_matches")]
internal sealed record MatchRow
{
    public DateOnly Day { get; init; }
    public int MatchNo { get; init; }
    public int FlightNo { get; init; }
    public string Station { get; init; } = "";
    public string Type { get; init; } = "";

    public MatchStatus Status { get; init; }
    public double ClosestTime { get; init; }
    public double HeardTime { get; init; }
    public double DistanceM { get; init; }
    public double ElevationDeg { get; init; }
    public double HeightM { get; init; }
    public double? EventTime { get; init; }
    public double? SelDb { get; init; }
    public double? LamaxDb { get; init; }
    public double? DurationS { get; init; }
    public SelWindow SelWindow { get; init; }
    public IReadOnlyList<EventFlag> Flags { get; init; } = [];
    public string SourceFile { get; init; } = "";
    public int SourceLine { get; init; }
    public double? ClockErrorS { get; init; }

    public Basis Basis { get; init; }

    public bool RepeatsTrack { get; init; }

    public static MatchRow From(DateOnly day, Match match) =>
        new()
        {
            Day = day,
            MatchNo = match.Number,
            FlightNo = match.FlightNumber,
            Station = match.Station,
            Type = match.Type,
            Status = match.Status,
            ClosestTime = UnixTime.Rounded(match.ClosestTime),
            HeardTime = UnixTime.Rounded(match.HeardTime),
            DistanceM = match.DistanceM,
            ElevationDeg = match.ElevationDeg,
            HeightM = match.HeightM,
            EventTime = match.Event?.Time,
            SelDb = match.Event?.SelDb,
            LamaxDb = match.Event?.LamaxDb,
            DurationS = match.Event?.DurationS,
            SelWindow = match.Event?.Window ?? SelWindow.Unknown,
            Flags = match.Flags,
            SourceFile = match.Event?.Source.File ?? "",
            SourceLine = match.Event?.Source.Line ?? 0,
            ClockErrorS = match.ClockErrorS,
            Basis = match.Basis,
            RepeatsTrack = match.RepeatsTrack,
        };

    /// <summary>Its event comes without the levels, which stay with the event's own row.</summary>
    public Match ToMatch() =>
        new()
        {
            Number = MatchNo,
            FlightNumber = FlightNo,
            Station = Station,
            Type = Type,
            Status = Status,
            ClosestTime = ClosestTime,
            HeardTime = HeardTime,
            DistanceM = DistanceM,
            ElevationDeg = ElevationDeg,
            HeightM = HeightM,
            Flags = Flags,
            ClockErrorS = ClockErrorS,
            Basis = Basis,
            RepeatsTrack = RepeatsTrack,
            Event =
                EventTime is { } time && SelDb is { } sel
                    ? new()
                    {
                        Station = Station,
                        Time = time,
                        SelDb = sel,
                        LamaxDb = LamaxDb,
                        DurationS = DurationS,
                        Window = SelWindow,
                        Source = new(SourceFile, SourceLine),
                    }
                    : null,
        };

    /// <summary>Together with its flight.</summary>
    public PassRow With(FlightRow flight) =>
        new()
        {
            Flight = flight.Flight,
            FlightNo = FlightNo,
            Basis = Basis,
            RepeatsTrack = RepeatsTrack,
            Callsign = flight.Callsign,
            Airline = flight.Airline,
            Airframe = flight.Airframe,
            Runway = flight.Runway,
            Type = Type,
            Operation = flight.Operation,
            Station = Station,
            MatchNo = MatchNo,
            Status = Status,
            Flags = Flags,
            HeardTime = HeardTime,
            EventTime = EventTime,
            SelDb = SelDb,
            LamaxDb = LamaxDb,
            ClockErrorS = ClockErrorS,
            DistanceM = DistanceM,
            ElevationDeg = ElevationDeg,
        };

    /// <summary>A comparison of this pass's event, together with the pass and its flight.</summary>
    public ComparisonRow With(Comparison comparison, FlightRow flight) =>
        new(comparison)
        {
            FlightNo = flight.FlightNo,
            Flight = flight.Flight,
            Airframe = flight.Airframe,
            Station = Station,
            Type = Type,
            Operation = flight.Operation,
            EventTime = EventTime ?? 0,
            MeasuredSelDb = SelDb ?? 0,
            MeasuredLamaxDb = LamaxDb,
            DistanceM = DistanceM,
            ElevationDeg = ElevationDeg,
            HeightM = HeightM,
        };
}

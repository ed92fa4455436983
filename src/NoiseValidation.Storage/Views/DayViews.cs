namespace NoiseValidation.Storage.Views;

/// <summary>A movement.</summary>
[ExportedAs("flights")]
internal sealed record FlightView(
    string Flight,
    [property: Time] double Time,
    string Callsign,
    string Type,
    string Engine,
    string Airline,
    Operation Operation,
    string Runway,
    string ProcedureCode,
    double? DestinationKm,
    string Problems,
    string HeightProblem,
    string StandIns,
    int Fixes,
    string TrackSource,
    string ListFile,
    int? ListLine,
    DateOnly Day,
    int FlightNo,
    double? WeightKg,
    double? TakeoffThrustPct,
    Basis Basis
);

/// <summary>A noise event, with its flight if it has one.</summary>
[ExportedAs("events")]
internal sealed record EventView(
    string Station,
    [property: Time] double Time,
    double SelDb,
    double? LamaxDb,
    double? DurationS,
    double? BackgroundDb,
    SelWindow SelWindow,
    string Flight,
    [property: NullAs("no flight")] MatchStatus? Status,
    IReadOnlyList<EventFlag> Flags,
    string MonitorType,
    string SourceFile,
    int SourceLine,
    DateOnly Day,
    int EventNo,
    string ListedFlight,
    Operation ListedOperation,
    string ListedRunway,
    double? ListedDistanceM,
    double? ListedHeightM
);

/// <summary>A pass of a flight near a station.</summary>
[ExportedAs("matches")]
internal sealed record MatchView(
    string Flight,
    string Station,
    MatchStatus Status,
    [property: Time] double? EventTime,
    double? OffsetS,
    double DistanceM,
    double ElevationDeg,
    double HeightM,
    [property: Time] double HeardTime,
    string Type,
    Operation Operation,
    string Runway,
    double? MeasuredSelDb,
    double? MeasuredLamaxDb,
    IReadOnlyList<EventFlag> Flags,
    DateOnly Day,
    int FlightNo,
    int MatchNo,
    Basis Basis
);

/// <summary>A flyover in a clip, or a clip without one.</summary>
[ExportedAs("thrust")]
internal sealed record ThrustView(
    string Flight,
    string Station,
    string Engine,
    double? ToneHz,
    double? N1Pct,
    double? N1SdPct,
    ThrustStatus Status,
    double? ClockOffsetS,
    string Type,
    Operation Operation,
    [property: Time] double? ClosestTime,
    double? GainDb,
    double? AudioSelDb,
    string Notes,
    string File,
    string Sha256,
    [property: Time] double StartTime,
    DateOnly Day,
    int ReadingNo
);

/// <summary>A departure, with the procedure that fits it best.</summary>
[ExportedAs("procedures")]
internal sealed record ProcedureView(
    string Flight,
    string Type,
    string Airline,
    string Declared,
    string Flown,
    ProcedureStatus Status,
    double? SpeedMisfitMps,
    double? HeightMisfitM,
    DateOnly Day,
    int FlightNo
);

/// <summary>How many departures that declare one procedure fly another.</summary>
[ExportedAs("declarations")]
internal sealed record DeclarationView(string Type, string Airline, string Declared, string Flown, int Flights);

/// <summary>A kind of thing that a stage left out on a day.</summary>
[ExportedAs("notices")]
internal sealed record NoticeView(
    DateOnly Day,
    string Stage,
    string Message,
    int Occurrences,
    string Example,
    int NoticeNo
);

using NoiseValidation.Storage.Packing;

namespace NoiseValidation.Storage.Days;

[StoredIn("day_flights")]
internal sealed record FlightRow
{
    /// <summary>
    /// Positions are kept to the centimetre, which leaves speeds good to a hundredth of a metre a second.
    /// </summary>
    private const double PerMetre = 100;

    public DateOnly Day { get; init; }
    public int FlightNo { get; init; }
    public string Flight { get; init; } = "";
    public double Time { get; init; }
    public string Callsign { get; init; } = "";
    public string Type { get; init; } = "";
    public string Engine { get; init; } = "";
    public string Airline { get; init; } = "";
    public Operation Operation { get; init; }
    public string Runway { get; init; } = "";
    public string ProcedureCode { get; init; } = "";
    public double? DestinationKm { get; init; }

    public double? WeightKg { get; init; }

    public double? TakeoffThrustPct { get; init; }
    public IReadOnlyList<string> Problems { get; init; } = [];
    public string HeightProblem { get; init; } = "";
    public IReadOnlyList<string> StandIns { get; init; } = [];
    public int Fixes { get; init; }
    public string TrackSource { get; init; } = "";
    public string ListFile { get; init; } = "";
    public int ListLine { get; init; }
    public byte[] Path { get; init; } = [];

    public Basis Basis { get; init; }
    public string Airframe { get; init; } = "";

    /// <summary>Every stage that reads this row shares it.</summary>
    [NotAColumn]
    public Flight Unpacked => field ??= Unpack();

    public static FlightRow From(DateOnly day, Flight flight) =>
        new()
        {
            Day = day,
            FlightNo = flight.Number,
            Flight = flight.Details.Flight,
            Time = UnixTime.Rounded(flight.Time),
            Callsign = flight.Details.Callsign,
            Type = flight.Details.Type,
            Engine = flight.Details.Engine,
            Airline = flight.Details.Airline,
            Operation = flight.Details.Operation,
            Runway = flight.Details.Runway,
            ProcedureCode = flight.Details.Procedure,
            DestinationKm = flight.Details.DestinationKm,
            WeightKg = flight.Details.WeightKg,
            TakeoffThrustPct = flight.Details.TakeoffThrustPct,
            Problems = flight.Problems,
            HeightProblem = flight.HeightProblem,
            StandIns = flight.StandIns,
            Fixes = flight.FixTimes.Length,
            TrackSource = flight.TrackSource,
            ListFile = flight.Details.Source.File,
            ListLine = flight.Details.Source.Line,
            Path = Pack(flight),
            Basis = flight.Basis,
            Airframe = flight.Details.Airframe,
        };

    private Flight Unpack()
    {
        var unpacker = new Unpacker(Path);
        var path = UnpackPath(unpacker);
        double[] fixTimes = Array.ConvertAll(unpacker.Series(Fixes, order: 2), milliseconds => milliseconds / 1000.0);
        long[] heightDoubtsM = unpacker.Version >= 3 ? unpacker.Series(unpacker.Count()) : [];

        return new()
        {
            Number = FlightNo,
            Details = new()
            {
                Flight = Flight,
                Callsign = Callsign,
                Airframe = Airframe,
                Type = Type,
                Engine = Engine,
                Airline = Airline,
                Operation = Operation,
                Runway = Runway,
                Procedure = ProcedureCode,
                DestinationKm = DestinationKm,
                WeightKg = WeightKg,
                TakeoffThrustPct = TakeoffThrustPct,
                Source = new(ListFile, ListLine),
            },
            Time = Time,
            Basis = Basis,
            Path = path,
            Problems = Problems,
            HeightProblem = HeightProblem,
            StandIns = StandIns,
            FixTimes = fixTimes,
            HeightDoubtsM = Array.ConvertAll(heightDoubtsM, metres => (double)metres),
            TrackSource = TrackSource,
        };
    }

    private static byte[] Pack(Flight flight) =>
        new Packer()
            .Number(flight.Path.StartTime)
            .Number(flight.Path.Distances[0])
            .Whole(flight.Path.Count)
            .Series(flight.Path.Positions, point => (long)Math.Round(point.X * PerMetre), order: 2)
            .Series(flight.Path.Positions, point => (long)Math.Round(point.Y * PerMetre), order: 2)
            .Series(flight.Path.Positions, point => (long)Math.Round(point.Z * PerMetre), order: 2)
            .Series(flight.Path.Coverages, coverage => (long)coverage)
            .Series<double>(flight.FixTimes, UnixTime.ToMilliseconds, order: 2)
            .Whole(flight.HeightDoubtsM.Length)
            .Series<double>(flight.HeightDoubtsM, metres => (long)Math.Ceiling(metres))
            .ToBlob();

    private static Trajectory UnpackPath(Unpacker from)
    {
        double startTime = from.Number();
        double startDistanceM = from.Number();
        int count = from.Count();
        long[] east = from.Series(count, order: 2);
        long[] north = from.Series(count, order: 2);
        long[] up = from.Series(count, order: 2);
        var coverage = Array.ConvertAll(from.Series(count), value => (Coverage)value);
        var positions = new Point3[count];
        for (int i = 0; i < count; i++)
        {
            positions[i] = new Point3(east[i], north[i], up[i]) * (1 / PerMetre);
        }

        return new(startTime, positions, coverage, startDistanceM);
    }
}

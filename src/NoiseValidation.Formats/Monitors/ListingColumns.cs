using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Formats.Tracks;

namespace NoiseValidation.Formats.Monitors;

/// <summary>The optional columns in which a plain event list gives each event's flight.</summary>
internal sealed class ListingColumns(Source source)
{
    /// <summary>
    /// Beyond these a number is a placeholder. Within them it may still be impossible, which is judged later.
    /// </summary>
    public const double FarthestM = 100_000;
    public const double LowestM = -3000;

    /// <summary>Most aircraft pass a monitor farther off than this.</summary>
    private const double NearestUsualM = 20;

    public static readonly string[] Names =
    [
        "flight",
        "address",
        "registration",
        "operation",
        "runway",
        "distance_m",
        "height_m",
        "elevation_deg",
    ];

    private readonly TextColumn flight = source.Text("flight", required: false);
    private readonly TextColumn address = source.Text("address", required: false);
    private readonly TextColumn registration = source.Text("registration", required: false);
    private readonly TextColumn operation = source.Text("operation", required: false);
    private readonly TextColumn runway = source.Text("runway", required: false);
    private readonly NumberColumn distance = source.Number("distance_m", LowestM, FarthestM, required: false) with
    {
        Usual = new(NearestUsualM, FarthestM),
    };
    private readonly NumberColumn height = source.Number("height_m", LowestM, FarthestM, required: false);
    private readonly NumberColumn elevation = source.Number("elevation_deg", -90, 90, required: false);

    /// <summary>What a cell holds, where a vendor may put several in one.</summary>
    public static string[] Several(string cell) =>
        [
            .. cell.Split(
                    [',', ';', '|', '+', '/', '&'],
                    StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                )
                .Distinct(),
        ];

    public EventListing Read(Row row)
    {
        string[] flights = Several(flight.Optional(row));
        string written = address.Optional(row);
        string[] addresses = AircraftAddress.IsInExponentForm(written) ? [] : Several(written);
        string[] runways = [.. Several(runway.Optional(row)).Select(Runway.Designator).Distinct()];
        Operation[] operations = [.. Several(operation.Code(row)).Select(code => OperationNamed(code, row)).Distinct()];
        double? slantM = distance.Optional(row);
        var listing = new EventListing
        {
            Flight = flights.FirstOrDefault(""),
            Address = addresses.Length > 1 ? "" : AircraftAddress.Read(address, row),
            Registration = registration.Code(row),
            Operation = operations.FirstOrDefault(),
            Runway = runways.FirstOrDefault(""),
            DistanceM = slantM,
            HeightM = height.Optional(row)
                ?? (elevation.Optional(row) is { } degrees ? slantM * Math.Sin(Units.Radians(degrees)) : null),
            Doubt = DoubtOf(Math.Max(flights.Length, addresses.Length), Math.Max(runways.Length, operations.Length)),
        };
        return listing == EventListing.None ? EventListing.None : listing;
    }

    public static ListingDoubt DoubtOf(int flights, int runways)
    {
        if (flights > 1)
        {
            return ListingDoubt.SeveralFlights;
        }

        return runways > 1 ? ListingDoubt.SeveralRunways : ListingDoubt.None;
    }

    private Operation OperationNamed(string code, Row row)
    {
        if (code is "O" or "OVF" or "OVR" or "OVERFLIGHT")
        {
            return Operation.Overflight;
        }

        if (Operations.Named(code) is { } named)
        {
            return named;
        }

        operation.Lose(row, "is not an arrival, a departure or an overflight");
        return Operation.Unknown;
    }
}

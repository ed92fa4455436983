namespace NoiseValidation.Analysis.Tracks;

/// <summary>Who a movement is: the flight list's word, filled in from the track's own columns.</summary>
internal sealed record FlightIdentity
{
    private const int AddressDigits = 6;

    public required FlightDetails Details { get; init; }

    /// <summary>Empty if the track has none.</summary>
    public required string Address { get; init; }

    /// <summary>The type that the track gives, or else the one listed for its address; or empty.</summary>
    public required string OwnType { get; init; }

    public required bool IsListedWithSeveralTypes { get; init; }

    /// <summary>Whether some of its fixes have another label, not counting the address for a blank one.</summary>
    public required bool HadOtherLabels { get; init; }

    public IReadOnlyList<string> Problems =>
        IsListedWithSeveralTypes && OwnType.Length == 0
            ? ["the flight list gives this label more than one type: add a date column to it"]
            : [];

    public IReadOnlyList<string> StandIns =>
        OwnType.Length > 0 && Details.Type != OwnType
            ? ["the flight list's type is used where the track gives another"]
            : [];

    public static FlightIdentity Of(List<LocalFix> run, FlightList list, DateOnly day)
    {
        string address = Commonest(run.Select(fix => fix.Reported.Address).Where(AircraftTracks.Identifies));
        List<string> NamesBy(Func<LocalFix, string> nameOf) =>
            [.. run.Select(nameOf).Where(name => !IsAddress(name, address))];

        var labels = NamesBy(fix => fix.Reported.Flight);
        string label = labels.Count > 0 ? CommonestLegible(labels) : run[0].Reported.Flight;
        var listed = list.Find(label, day);
        var declared = listed.Details;

        string ownType = Commonest(run.Select(fix => fix.Reported.Type));
        if (ownType.Length == 0 && address.Length > 0)
        {
            ownType = list.Find(FlightDetails.LabelOf(address), day).Details.Type;
        }

        string sent = CommonestLegible(NamesBy(fix => fix.Reported.Callsign));
        string callsign = declared.Callsign.Length > 0 ? declared.Callsign : sent;
        string airline = AirlineOf(callsign.Length > 0 ? callsign : label, address);
        return new()
        {
            Details = declared with
            {
                Type = declared.Type.Length > 0 ? declared.Type : ownType,
                Callsign = callsign,
                Airframe = address.Length > 0 ? address : declared.Airframe,
                Airline = declared.Airline.Length > 0 ? declared.Airline : airline,
            },
            Address = address,
            OwnType = ownType,
            IsListedWithSeveralTypes = listed.HasSeveralTypes,
            HadOtherLabels = labels.Exists(other => !other.Equals(label, StringComparison.OrdinalIgnoreCase)),
        };
    }

    /// <summary>Whether two fixes have different labels, neither of which is a blank or garbled callsign.</summary>
    public static bool NameOtherFlights(TrackFix one, TrackFix other)
    {
        bool IsNamed(TrackFix fix) => !IsAddress(fix.Flight, fix.Address) && !IsGarbled(fix.Flight);

        return IsNamed(one) && IsNamed(other) && !one.Flight.Equals(other.Flight, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>
    /// The identity with the track's own type, for a label that two aircraft have at once: the listed type can be meant
    /// for either.
    /// </summary>
    public FlightIdentity WithOwnType() =>
        OwnType.Length > 0 ? this with { Details = Details with { Type = OwnType } } : this;

    /// <summary>Readers label a fix that has no callsign with its address, as their file spells it.</summary>
    private static bool IsAddress(string label, string address) =>
        address.Length > 0
        && label
            .AsSpan()
            .Trim('\'')
            .TrimStart('0')
            .Equals(address.AsSpan().TrimStart('0'), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// An airline's callsign is its three-letter ICAO code and then a number. An address such as aca123 looks the
    /// same, also where it is a file's only label.
    /// </summary>
    public static string AirlineOf(string name, string address)
    {
        bool isAddress =
            IsAddress(name, address) || (name.Length >= AddressDigits && AircraftTracks.IsHexadecimal(name));
        bool isAirlines = name.Length > 3 && name[..3].All(char.IsAsciiLetter) && char.IsAsciiDigit(name[3]);
        return isAirlines && !isAddress ? name[..3].ToUpperInvariant() : "";
    }

    /// <summary>Decoders write one of these for a character that they cannot read.</summary>
    private static bool IsGarbled(string name) => name.AsSpan().ContainsAny("#?@*\uFFFD");

    private static string CommonestLegible(List<string> names) =>
        Commonest(names.Where(name => !IsGarbled(name))) is { Length: > 0 } legible ? legible : Commonest(names);

    /// <summary>The commonest value. Of those that are equally common, it is the first.</summary>
    public static string Commonest(IEnumerable<string> values)
    {
        List<string> given = [.. values.Where(value => value.Length > 0)];
        if (given.TrueForAll(value => value == given[0]))
        {
            return given.Count > 0 ? given[0] : "";
        }

        return given.CountBy(value => value, StringComparer.OrdinalIgnoreCase).MaxBy(entry => entry.Value).Key;
    }
}

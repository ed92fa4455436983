namespace NoiseValidation.Models.Engines;

/// <summary>Gives an engine to the flights that fit all of its lists. An empty list fits any.</summary>
internal sealed record EngineRule(
    string Engine,
    IReadOnlyList<string> Types,
    IReadOnlyList<string> Airlines,
    IReadOnlyList<string> Flights
)
{
    /// <summary>A flight says more than an airline, and an airline more than a type.</summary>
    public int Specificity => (Flights.Count > 0 ? 4 : 0) + (Airlines.Count > 0 ? 2 : 0) + (Types.Count > 0 ? 1 : 0);

    public bool Fits(FlightDetails flight) =>
        Allows(Types, flight.Type) && Allows(Airlines, flight.Airline) && Allows(Flights, flight.Flight);

    private static bool Allows(IReadOnlyList<string> names, string name) =>
        names.Count == 0 || names.Contains(name, StringComparer.OrdinalIgnoreCase);
}

/// <param name="Engines">The first of a name counts.</param>
/// <param name="Rules">The user's.</param>
/// <param name="Usual">
/// The engines that airlines have on a type, then each type's usual one, and then its others.
/// </param>
internal sealed record EngineTable(
    IReadOnlyList<Engine> Engines,
    IReadOnlyList<EngineRule> Rules,
    IReadOnlyList<EngineRule> Usual
)
{
    public IReadOnlyList<AirframeTone> AirframeTones { get; init; } = [];

    /// <summary>
    /// The built-in engine that each start of a rating's name stands for, such as PW112 for the PW1100G.
    /// </summary>
    public IReadOnlyDictionary<string, string> Families { get; init; } = new Dictionary<string, string>();

    public string Fingerprint() =>
        Digest.Of([
            .. Engines,
            .. Rules.Select(rule => Digest.Of([rule.Engine, .. rule.Types, "", .. rule.Airlines, "", .. rule.Flights])),
        ]);

    /// <summary>A rating such as CFM56-7B26 is found under its family.</summary>
    public Engine? Named(string name) =>
        Engines
            .Where(engine => name.StartsWith(engine.Name, StringComparison.OrdinalIgnoreCase))
            .MaxBy(engine => engine.Name.Length)
        ?? Engines.FirstOrDefault(engine => engine.Name == FamilyOf(name));

    /// <summary>
    /// The one that is named for a flight, or else all of its type's. Those whose fans are not known are left out.
    /// </summary>
    public List<Engine> PossibleFor(FlightDetails flight)
    {
        var (name, isAssumed) = NameFor(flight);
        var ofType = Usual
            .Where(rule => rule.Fits(flight))
            .Select(rule => Named(rule.Engine))
            .OfType<Engine>()
            .Distinct();
        if (isAssumed)
        {
            // Where the likeliest fan is not known, a less likely one must not stand in for it.
            return Named(name) is null ? [] : [.. ofType];
        }

        // A list may give only the maker, as in "IAE".
        return Named(name) is { } named
            ? [named]
            :
            [
                .. ofType.Where(engine =>
                    EngineMakers.IsOnlyMaker(name) && EngineMakers.Of(engine.Name) == EngineMakers.Of(name)
                ),
            ];
    }

    /// <summary>
    /// Those of a type. Without one, those of any type that has such a fan, whatever its name; without that too, all.
    /// </summary>
    public List<AirframeTone> AirframeTonesOf(string type, IReadOnlyList<Engine> engines)
    {
        const double alike = 0.03;
        bool IsOneOfThem(Engine? fan) =>
            engines.Any(engine => engine.Blades == fan?.Blades && Math.Abs(engine.RatedRpm / fan.RatedRpm - 1) < alike);

        string[] types =
            type.Length > 0
                ? [type]
                : [.. Usual.Where(rule => IsOneOfThem(Named(rule.Engine))).SelectMany(rule => rule.Types)];
        return
        [
            .. AirframeTones.Where(tone =>
                (type.Length == 0 && engines.Count == 0) || tone.Types.Intersect(types).Any()
            ),
        ];
    }

    /// <summary>
    /// With the engine that the user's rules give it, if its list names none. The usual one is not assumed.
    /// </summary>
    public FlightDetails Fitted(FlightDetails flight) =>
        flight.Engine.Length == 0 && ByRule(flight) is { Length: > 0 } name ? flight with { Engine = name } : flight;

    /// <summary>The flight list's engine, else the user's most specific rule's, else the type's usual one.</summary>
    /// <returns>An empty name where there is none of these.</returns>
    public (string Name, bool Assumed) NameFor(FlightDetails flight)
    {
        if (flight.Engine.Length > 0)
        {
            return (flight.Engine, Assumed: false);
        }

        if (ByRule(flight) is { } chosen)
        {
            return (chosen, Assumed: false);
        }

        var usual = Usual.FirstOrDefault(rule => rule.Fits(flight));
        return (usual?.Engine ?? "", Assumed: true);
    }

    /// <summary>That of the user's most specific rule; null if none fits.</summary>
    private string? ByRule(FlightDetails flight) =>
        Rules.Count == 0 ? null : Rules.Where(rule => rule.Fits(flight)).MaxBy(rule => rule.Specificity)?.Engine;

    /// <summary>Whatever the spaces and hyphens, and also after its maker's name. Null if it is of none.</summary>
    private string? FamilyOf(string name)
    {
        static string Bare(string text) => string.Concat(text.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

        var fitting = Families.Where(family => Bare(name).Contains(Bare(family.Key), StringComparison.Ordinal));
        return fitting.OrderByDescending(family => family.Key.Length).Select(family => family.Value).FirstOrDefault();
    }
}

using System.CommandLine;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Nrm;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Paths;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Predict;

/// <summary>The options of <c>predict</c> that say what is flown, and on what kind of day.</summary>
/// <param name="terminal">Is told of each stand-in, and of aircraft data that is not used.</param>
internal sealed class FlightOptions(Terminal terminal)
{
    private readonly Option<string> profile = OptionOf.Text(
        "--profile",
        "NAME,...",
        "An NRM profile number; or an ANP profile, or the heights in feet of cutback, "
            + "flap retraction and acceleration, as in 800/1500/3000. Several are compared",
        required: true
    );

    private readonly Option<string> route = OptionOf.Text(
        "--route",
        "FILE",
        "x_m,y_m in flight order, or legs of length_m,turn_deg,radius_m [default: along +x]"
    );
    private readonly Option<string> pipeline = OptionOf.Text(
        "--pipeline",
        "FILE",
        "A pipeline file whose tables and settings to use"
    );
    private readonly Option<string[]> anp = OptionOf.Anp();
    private readonly Option<string> aircraft = OptionOf.Text("--aircraft", "ID", "An ANP aircraft, or an ICAO type");
    private readonly Option<string> engine = OptionOf.Text(
        "--engine",
        "NAME",
        "With an ICAO type: the engine or its maker, which chooses the variant"
    );
    private readonly Option<Operation?> operation = OptionOf.Choice(
        "--operation",
        Operations.AtRunway,
        "With --aircraft"
    );
    private readonly Option<string> stage = OptionOf.Text("--stage", "N", "The ANP stage length [default: the first]");
    private readonly Option<double?> weight = OptionOf.Number(
        "--weight",
        "KG",
        "Instead of the stage length's, or of 90 % of the maximum landing weight",
        100,
        700_000
    );
    private readonly Option<double?> takeoffThrust = OptionOf.Number(
        "--takeoff-thrust",
        "PCT",
        "Of the take-off rating [default: 100]",
        50,
        100
    );
    private readonly Option<double?> temperature = OptionOf.Number(
        "--temperature",
        "C",
        "At the airport [default: standard]",
        -50,
        55
    );
    private readonly Option<double?> humidity = OptionOf.Number(
        "--humidity",
        "PCT",
        "Uses this air's absorption instead of the tables' own",
        1,
        100
    );
    private readonly Option<double?> pressure = OptionOf.Number(
        "--pressure",
        "HPA",
        "At sea level [default: 1013.25]",
        AirPressure.LowestHpa,
        AirPressure.HighestHpa
    );
    private readonly Option<double?> elevation = OptionOf.Number(
        "--elevation",
        "M",
        "The airport's [default: 0]",
        -400,
        4500
    );
    private readonly Option<double?> headwind = OptionOf.Number(
        "--headwind",
        "MPS",
        "[default: 4.1 for procedural steps, 0 for a fixed-point profile]",
        -10,
        25
    );

    public void AddTo(Command command)
    {
        command.AddAll(profile, route, pipeline, anp, aircraft, engine, operation, stage, weight, takeoffThrust);
        command.AddAll(temperature, humidity, pressure, elevation, headwind);
    }

    public PipelineSettings? Settings(ParseResult parsed) =>
        parsed.GetValue(pipeline) is { } path ? PipelineFile.Load(path) : null;

    public Air Air(ParseResult parsed) =>
        Acoustics.Atmosphere.Air.At(
            parsed.GetValue(temperature),
            parsed.GetValue(humidity),
            parsed.GetValue(pressure),
            parsed.GetValue(elevation) ?? 0
        );

    public bool HasHumidity(ParseResult parsed) => parsed.GetValue(humidity) is not null;

    public List<PlannedFlight> Plan(ParseResult parsed, PipelineSettings? settings, Method method)
    {
        bool fromAnp = method switch
        {
            Method.Doc29 => true,
            Method.Nrm => false,
            _ => parsed.GetValue(aircraft) is not null,
        };
        string[] names = parsed.GetRequiredValue(profile).Split(',', StringSplitOptions.TrimEntries);
        if (fromAnp)
        {
            return PlanFromAnp(parsed, settings, names);
        }

        RefuseUnusedByNrmProfile(parsed, method);
        return PlanFromNrm(parsed, settings, names);
    }

    /// <summary>An option that would change nothing is refused, since its user expects it to.</summary>
    private void RefuseUnusedByNrmProfile(ParseResult parsed, Method method)
    {
        List<Option> unused = [anp, aircraft, engine, stage, weight, takeoffThrust, headwind];
        if (method == Method.Nrm)
        {
            unused.AddRange([temperature, humidity, pressure, elevation]);
        }

        if (parsed.FirstGiven(unused) is { } given)
        {
            throw new InputException(
                $"{given.Name} has no effect on {method.Word()} with an NRM profile. Leave it out."
            );
        }
    }

    private void TellStandIn(string standIn) => terminal.Tell($"stand-in: {standIn}");

    private Route RouteFor(ParseResult parsed, IProfile flown) =>
        parsed.GetValue(route) is { } file ? PointFiles.Route(InputFile.At(file), !flown.IsArrival) : Route.AlongX;

    private List<PlannedFlight> PlanFromNrm(ParseResult parsed, PipelineSettings? settings, string[] names)
    {
        var tables = (settings?.NrmTables ?? NrmTableFiles.None).Load();
        List<PlannedFlight> flights = [];
        foreach (string name in names)
        {
            var (choice, table) = ProfileChoice.Named(name, tables, settings?.Nrm ?? new());
            choice.StandIns.ToList().ForEach(TellStandIn);
            flights.Add(new(name, new(choice.Profile, RouteFor(parsed, choice.Profile)), table, AnpNoise: null));
        }

        return flights;
    }

    private List<PlannedFlight> PlanFromAnp(ParseResult parsed, PipelineSettings? settings, string[] names)
    {
        var files = AnpFilesOf(parsed, settings);
        var database = files.Load();
        database.Warnings.ToList().ForEach(terminal.Warn);

        string id = parsed.GetValue(aircraft)?.ToUpperInvariant()
            ?? throw new InputException("Name the aircraft with --aircraft.");
        var flying = parsed.GetValue(operation)
            ?? throw new InputException("Say with --operation whether it is an arrival or a departure.");
        try
        {
            var variant = FindAircraft(
                database,
                new()
                {
                    Flight = "",
                    Type = id,
                    Engine = parsed.GetValue(engine) ?? "",
                    Operation = flying,
                },
                files.Name
            );
            var chosen = variant.Aircraft;
            var noise = AnpFlight.NoiseOf(chosen, flying).Plus(variant.AdjustmentDb);
            variant.StandIns.ToList().ForEach(TellStandIn);
            if (chosen.Id != id && variant.StandIns.Count == 0)
            {
                TellStandIn($"ANP's {chosen.Id} is used for the {id}");
            }

            if (parsed.GetValue(weight) is null && AnpProfiles.WeightStandIn(chosen, flying) is { } assumed)
            {
                TellStandIn(assumed);
            }

            List<PlannedFlight> flights = [];
            foreach (string name in names)
            {
                var built = Build(parsed, chosen, flying, name);
                flights.Add(new(name, new(built, RouteFor(parsed, built)), NrmTable: null, noise));
            }

            return flights;
        }
        catch (AnpException error)
        {
            throw new InputException(
                $"{files.Name}: {error.Message}. Choose another aircraft, profile or weight, or complete the database."
            );
        }
    }

    private AnpFiles AnpFilesOf(ParseResult parsed, PipelineSettings? settings)
    {
        if (parsed.GetValue(anp) is [_, ..] paths)
        {
            return new([.. paths.Select(path => new AnpRelease(path, Name: path))], settings?.AnpTypes ?? []);
        }

        return settings?.Anp ?? throw new InputException($"This needs aircraft data. {AnpFiles.WhereToGet}");
    }

    private static AnpVariant FindAircraft(AnpDatabase database, FlightDetails flight, string databaseName)
    {
        if (flight.Engine.Length > 0 && EngineMakers.Of(flight.Engine) is null)
        {
            throw new InputException(
                $"The maker of the engine '{flight.Engine}' is not known. Give one of {string.Join(", ", Words.Of(Enum.GetValues<EngineMaker>()))}."
            );
        }

        if (database.Aircraft.TryGetValue(flight.Type, out var exact) && flight.Engine.Length == 0)
        {
            return new(exact, AdjustmentDb: 0, StandIns: []);
        }

        if (database.Types.ContainsKey(flight.Type))
        {
            return database.For(flight);
        }

        throw new InputException(
            exact is not null
                ? $"--engine has no effect on {exact.Id}, which is an ANP aircraft with its own. Leave it out."
                : $"{databaseName} has no aircraft '{flight.Type}'. {Spelling.Suggest(flight.Type, database.Aircraft.Keys)}"
        );
    }

    /// <exception cref="AnpException">The aircraft has it, but with a gap in its data.</exception>
    private static string ProfileNamed(AnpAircraft chosen, Operation flying, string asked)
    {
        if (AnpProfileChoice.Meant(chosen, flying, asked) is { } name)
        {
            return name;
        }

        string known = string.Join(", ", AnpProfiles.Names(chosen, flying).DefaultIfEmpty("none"));
        bool IsAsked(ProfileKey key) =>
            key.Operation == flying && key.Name.Equals(asked, StringComparison.OrdinalIgnoreCase);
        if (chosen.Gaps.Keys.FirstOrDefault(IsAsked) is { } incomplete)
        {
            throw new AnpException($"{chosen.Gaps[incomplete]} (the profiles that can be flown are: {known})");
        }

        throw new InputException(
            $"{chosen.Id} has no {flying.Word()} profile '{asked}'. It has: {known}. With procedural steps, "
                + "a departure can also be three heights from 400 to 5000 ft, as in 800/1500/3000."
        );
    }

    private AnpProfile Build(ParseResult parsed, AnpAircraft chosen, Operation flying, string asked)
    {
        string name = ProfileNamed(chosen, flying, asked);
        string stageLength = parsed.GetValue(stage)?.ToUpperInvariant()
            ?? AnpProfiles.Stages(chosen, flying, name).Order(StringComparer.Ordinal).First();
        var key = new ProfileKey(flying, name, stageLength);
        bool isFixed = AnpProfiles.IsFixed(chosen, key);
        if (isFixed && parsed.FirstGiven(weight, takeoffThrust) is { } given)
        {
            throw new InputException(
                $"{given.Name} has no effect on {name}, which is a fixed-point profile. Leave it out."
            );
        }

        if (flying == Operation.Arrival && parsed.GetValue(takeoffThrust) is not null)
        {
            throw new InputException("--takeoff-thrust has no effect on an arrival. Leave it out.");
        }

        var conditions = FlightConditions.Planned(Air(parsed), parsed.GetValue(headwind));
        var load = new AnpLoad(parsed.GetValue(weight) / Units.KgPerPound, parsed.GetValue(takeoffThrust) / 100 ?? 1);
        return AnpProfiles.Build(chosen, key, conditions, load);
    }
}

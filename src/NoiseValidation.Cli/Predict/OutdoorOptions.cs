using System.CommandLine;
using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Acoustics.Levels;
using NoiseValidation.Acoustics.Waves;
using NoiseValidation.Cli.Commands;
using NoiseValidation.Cli.Output;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;

namespace NoiseValidation.Cli.Predict;

/// <summary>The options of <c>predict</c> that only the physical methods use.</summary>
internal sealed class OutdoorOptions(Terminal terminal, ProgressDisplay progress)
{
    /// <summary>The height of a grid's receivers, which is that of the noise tables' microphone.</summary>
    public const double GridHeightM = 1.2;

    private const int MostHeights = 8;

    private readonly Option<GroundSurface?> ground = OptionOf.Ground($"{GroundSurface.Choices} [default: grass]");
    private readonly Option<double[]> wind = OptionOf.Numbers(
        "--wind",
        "X,Y",
        "The wind's velocity at 10 m, in m/s, in a neutral atmosphere [default: still air of one temperature]",
        -25,
        25,
        2
    );
    private readonly Option<double?> gradient = OptionOf.Number(
        "--gradient",
        "PER_S",
        $"A linear gradient of the sound speed up to {LinLogProfile.TopM} m, in 1/s, on top of the wind's profile. A positive one bends sound down",
        -0.2,
        0.2
    );

    private readonly Option<string> history = OptionOf.Text(
        "--history",
        "FILE",
        "Write each receiver's level and third-octave bands over time, as CSV"
    );

    private readonly Option<string> cache = OptionOf.Text(
        "--cache",
        "DIR",
        "Where the hybrid keeps its tables between runs"
    );

    public void AddTo(Command command) => command.AddAll(ground, wind, gradient, history, cache);

    /// <summary>Null if no history is asked for.</summary>
    public string? HistoryFile(ParseResult parsed) => parsed.GetValue(history);

    /// <returns>What calculates a flight at receivers; null if the method is not a physical one.</returns>
    public Func<PlannedFlight, Point3[], FlightLevels>? Calculator(
        ParseResult parsed,
        Method method,
        PipelineSettings? pipeline,
        Air air,
        bool ownAbsorption
    )
    {
        var fields = new FieldTableCache(
            parsed.GetValue(cache),
            new ProgressDisplay(terminal, bars: null, console: null)
        );
        if (ModelCatalog.PropagationOf(method, fields) is not { } propagation)
        {
            if (parsed.FirstGiven(ground, wind, gradient, history, cache) is { } given)
            {
                throw new InputException($"{given.Name} has no effect on {method.Word()}. Leave it out.");
            }

            return null;
        }

        var settings = pipeline?.Propagation ?? new();
        var surface = parsed.GetValue(ground) ?? settings.Ground;
        var atmosphere = parsed.GetValue(wind) is [var x, var y]
            ? SurfaceLayer.Neutral(air.TemperatureK, new(x, y, 0), settings.RoughnessM)
            : LayeredAtmosphere.Still(air.TemperatureK);
        if (parsed.GetValue(gradient) is { } perS and not 0)
        {
            atmosphere = atmosphere.WithGradient(perS, LinLogProfile.TopM);
        }

        return Calculate;

        FlightLevels Calculate(PlannedFlight flight, Point3[] points)
        {
            RequireHeights(points, method);
            var source = SourceOf(flight);
            var operation = flight.Whole.Profile.IsArrival ? Operation.Arrival : Operation.Departure;
            var directivity = settings.Directivities.GetValueOrDefault(operation);
            var levels = new PropagatedLevels(propagation, source, directivity, settings.ShadowFloorDb);
            var path = flight.Whole.InSteps(stepS: 0.5);
            var absorption = ownAbsorption ? null : source.ReferenceAbsorptionDbPerM;
            bool keepsBands = HistoryFile(parsed) is not null;
            int begun = 0;
            LevelHistory At(Point3 point, FieldOrders? orders)
            {
                // The hybrid comes to a receiver again once it has marched what that lacked.
                progress.Advance(
                    "Calculating the receivers",
                    (Interlocked.Increment(ref begun) - 1) % points.Length,
                    points.Length
                );
                var around = new Outdoors(point, 0, surface, atmosphere, air, absorption)
                {
                    Orders = orders,
                    KeepsBands = keepsBands,
                };
                return levels.History(path, around, double.PositiveInfinity);
            }

            if (!keepsBands)
            {
                return FlightLevels.Of(flight, fields.Calculate(points, (point, orders) => At(point, orders).Whole()));
            }

            var histories = fields.Calculate(points, At);
            return FlightLevels.Of(flight, Array.ConvertAll(histories, each => each.Whole())) with
            {
                Histories = histories,
            };
        }
    }

    private static void RequireHeights(Point3[] points, Method method)
    {
        bool tooMany =
            method == Method.Hybrid && points.DistinctBy(point => Math.Round(point.Z, 1)).Count() > MostHeights;
        if (tooMany || points.Any(point => point.Z < 0))
        {
            throw new InputException(
                $"For {method.Word()}, z_m is the height above flat ground. "
                    + $"It cannot be negative, and the hybrid takes at most {MostHeights} different ones."
            );
        }
    }

    private static AircraftSource SourceOf(PlannedFlight flight) =>
        flight switch
        {
            { AnpNoise: { } noise } => AircraftSource.From(noise),
            { NrmTable: { } table } => AircraftSource.From(table),
            _ => throw new InvalidOperationException("A planned flight has noise data."),
        };
}

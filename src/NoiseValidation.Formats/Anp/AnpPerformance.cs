using NoiseValidation.Formats.Tables;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Formats.Anp;

/// <summary>Reads the ANP database's profiles and performance coefficients.</summary>
internal static class AnpPerformance
{
    public const string FixedPoints = "fixedpointprofiles";
    public const string DepartureSteps = "departureproceduralsteps";
    public const string ApproachSteps = "approachproceduralsteps";
    public const string Aerodynamics = "aerodynamiccoefficients";
    public const string Jets = "jetenginecoefficients";
    public const string Propellers = "propellerenginecoefficients";
    public const string Weights = "weights";
    public const string ThrustChanges = "calibratedthrust";

    private const double LargestCoefficient = 1e7;

    public static void Add(AnpFleet fleet, Dictionary<string, AnpTable> tables)
    {
        Read(FixedPoints, AddFixedPoints);
        Read(DepartureSteps, AddDepartures);
        Read(ApproachSteps, AddApproaches);
        Read(Aerodynamics, AddFlaps);
        Read(Jets, AddJets);
        Read(Propellers, AddPropellers);
        Read(Weights, AddWeights);
        Read(ThrustChanges, AddThrustChanges);

        void Read(string name, Action<AnpFleet, AnpTable> add)
        {
            if (tables.TryGetValue(name, out var table))
            {
                add(fleet, table);
            }
        }
    }

    /// <summary>
    /// Gives each aircraft its rows of a table of coefficients. Where two contradict each other, the profiles that are
    /// flown from coefficients are set aside.
    /// </summary>
    private static void AddCoefficients<TKey, TValue>(
        AnpFleet fleet,
        AnpTable table,
        Func<AnpAircraft, Dictionary<TKey, TValue>> coefficientsOf,
        Func<Row, TKey> keyOf,
        Func<Row, TValue> valueOf
    )
        where TKey : notnull
        where TValue : notnull
    {
        var id = table.Text(AnpTable.AircraftId);
        var rows = table.Rows(row => new
        {
            Aircraft = id.Required(row).ToUpperInvariant(),
            Key = keyOf(row),
            Value = valueOf(row),
            Place = table.At(row.Line),
        });
        foreach (var row in rows)
        {
            if (fleet.Find(row.Aircraft, row.Place) is not { } aircraft)
            {
                continue;
            }

            var coefficients = coefficientsOf(aircraft);
            if (!coefficients.TryAdd(row.Key, row.Value) && !coefficients[row.Key].Equals(row.Value))
            {
                foreach (var profile in aircraft.Departures.Keys.Concat(aircraft.Approaches.Keys))
                {
                    aircraft.SetAside.TryAdd(
                        profile,
                        $"{row.Place}: an earlier row gives other figures for the same thing"
                    );
                }
            }
        }
    }

    private static void AddFixedPoints(AnpFleet fleet, AnpTable table)
    {
        var profiles = new ProfileRows<AnpPoint>(table, "pointnumber", staged: true);
        var operation = table.Operation();
        var distance = table.Number(-3e6, 3e6, "distance");
        var height = table.Number(0, 60_000, "altitude");
        var speed = table.Number(0, 700, "tas", "trueairspeed");
        var power = table.Number(-1e5, 1e6, "powersetting", "correctednetthrust");
        profiles.AddTo(fleet, aircraft => aircraft.FixedProfiles, operation, Point);

        AnpPoint Point(Row row) =>
            new(
                DistanceM: distance.Required(row) * Units.MetresPerFoot,
                HeightM: height.Required(row) * Units.MetresPerFoot,
                SpeedMps: Math.Max(AnpPoint.AtRestMps, speed.Required(row) * Units.MpsPerKnot),
                power.Required(row)
            );
    }

    private static void AddDepartures(AnpFleet fleet, AnpTable table)
    {
        var profiles = new ProfileRows<DepartureStep>(table, "stepnumber", staged: true);
        var type = table.Text("steptype");
        var rating = table.Text("thrustrating");
        var flap = table.Text("flapid");
        var height = table.Number(0, 40_000, "endpointaltitude");
        var climb = table.Number(0, 20_000, "rateofclimb");
        var speed = table.Number(0, 500, "endpointcas");
        var share = table.OptionalNumber(0, 100, "accel");
        var distance = table.OptionalNumber(0, 1e6, "distance");
        profiles.AddTo(fleet, aircraft => aircraft.Departures, _ => Operation.Departure, Step);

        DepartureStep Step(Row row) =>
            new(
                DepartureStepType.Parse(type.Required(row)),
                ThrustRating.Parse(rating.Optional(row)),
                flap.Code(row),
                EndHeightFt: height.Optional(row),
                ClimbFtPerMin: climb.Optional(row),
                EndCasKt: speed.Optional(row),
                AccelerationPct: Given(share.Optional(row)),
                DistanceFt: Given(distance.Optional(row))
            );
    }

    private static void AddApproaches(AnpFleet fleet, AnpTable table)
    {
        var profiles = new ProfileRows<ApproachStep>(table, "stepnumber", staged: false);
        var type = table.Text("steptype");
        var flap = table.Text("flapid");
        var height = table.Number(0, 40_000, "startaltitude");
        var speed = table.Number(0, 500, "startcas");
        var angle = table.Number(-30, 30, "descentangle");
        var roll = table.Number(0, 20_000, "touchdownroll");
        var distance = table.Number(0, 1e6, "distance");
        var thrust = table.Number(0, 150, "startthrust");
        profiles.AddTo(fleet, aircraft => aircraft.Approaches, _ => Operation.Arrival, Step);

        ApproachStep Step(Row row) =>
            new(
                ApproachStepType.Parse(type.Required(row)),
                flap.Code(row),
                StartHeightFt: height.Optional(row),
                StartCasKt: speed.Optional(row),
                DescentDeg: angle.Optional(row),
                TouchdownRollFt: roll.Optional(row),
                DistanceFt: distance.Optional(row),
                StartThrustPct: thrust.Optional(row)
            );
    }

    private static void AddFlaps(AnpFleet fleet, AnpTable table)
    {
        var operation = table.Operation();
        var flap = table.Text("flapid");
        var b = table.Number(0, 10, "b");
        var c = table.Number(0, 10, "c");
        var d = table.Number(0, 10, "d");
        var r = table.Number(0, 1, "r");
        AddCoefficients(fleet, table, aircraft => aircraft.Flaps, row => (operation(row), flap.Code(row)), Setting);

        FlapSetting Setting(Row row) =>
            new(Given(b.Optional(row)), Given(c.Optional(row)), Given(d.Optional(row)), r.Required(row));
    }

    private static void AddJets(AnpFleet fleet, AnpTable table)
    {
        var rating = table.Text("thrustrating");
        var e = table.Number(-LargestCoefficient, LargestCoefficient, "e");
        var f = table.Number(-LargestCoefficient, LargestCoefficient, "f");
        var ga = table.Number(-LargestCoefficient, LargestCoefficient, "ga");
        var gb = table.Number(-LargestCoefficient, LargestCoefficient, "gb");
        var h = table.Number(-LargestCoefficient, LargestCoefficient, "h");
        var k1 = table.OptionalNumber(-LargestCoefficient, LargestCoefficient, "k1");
        var k2 = table.OptionalNumber(-LargestCoefficient, LargestCoefficient, "k2");
        var k3 = table.OptionalNumber(-LargestCoefficient, LargestCoefficient, "k3");
        var k4 = table.OptionalNumber(-LargestCoefficient, LargestCoefficient, "k4");
        AddCoefficients(
            fleet,
            table,
            aircraft => aircraft.JetRatings,
            row => ThrustRating.Parse(rating.Required(row)),
            Coefficients
        );

        JetRating Coefficients(Row row) =>
            new(
                E: e.Required(row),
                F: f.Optional(row) ?? 0,
                Ga: ga.Optional(row) ?? 0,
                Gb: gb.Optional(row) ?? 0,
                H: h.Optional(row) ?? 0,
                K1: k1.Optional(row),
                K2: k2.Optional(row),
                K3: k3.Optional(row),
                K4: k4.Optional(row)
            );
    }

    private static void AddPropellers(AnpFleet fleet, AnpTable table)
    {
        var rating = table.Text("thrustrating");
        var efficiency = table.Number(0, 1, "propellerefficiency");
        var power = table.Number(0, 1e5, "installednet");
        AddCoefficients(
            fleet,
            table,
            aircraft => aircraft.PropellerRatings,
            row => ThrustRating.Parse(rating.Required(row)),
            row => new PropellerRating(efficiency.Required(row), power.Required(row))
        );
    }

    private static void AddWeights(AnpFleet fleet, AnpTable table)
    {
        var stage = table.Text("stagelength");
        var weight = table.Number(100, 2e6, "weight");
        AddCoefficients(fleet, table, aircraft => aircraft.WeightsLb, stage.Code, weight.Required);
    }

    private static void AddThrustChanges(AnpFleet fleet, AnpTable table)
    {
        var id = table.Text(AnpTable.AircraftId);
        var operation = table.Operation();
        var height = table.Number(0, 200_000, "altitude");
        var change = table.Number(-100, 100, "selchange");
        var rows = table.Rows(row => new
        {
            Aircraft = id.Required(row).ToUpperInvariant(),
            Operation = operation(row),
            HeightM = height.Required(row) * Units.MetresPerFoot,
            ChangeDb = change.Required(row),
            Place = table.At(row.Line),
        });
        foreach (var own in rows.GroupBy(row => (row.Aircraft, row.Operation)))
        {
            var points = own.OrderBy(row => row.HeightM).ToList();
            if (points.Count < 2)
            {
                throw new InputException(
                    points[0].Place,
                    "a change of thrust has only one altitude",
                    "Give it at two or more."
                );
            }

            fleet
                .Find(own.Key.Aircraft, points[0].Place)
                ?.ThrustChanges[own.Key.Operation] = new(
                    [.. points.Select(point => point.HeightM)],
                    [.. points.Select(point => point.ChangeDb)]
                );
        }
    }

    /// <summary>Some exports write 0 where a figure does not apply.</summary>
    private static double? Given(double? value) => value > 0 ? value : null;
}

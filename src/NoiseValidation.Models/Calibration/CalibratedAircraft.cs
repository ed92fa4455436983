using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Engines;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Calibration;

/// <summary>One variant of a type as an ANP aircraft of its own, with calibrated tables.</summary>
/// <param name="Before">The aircraft that it was, with its substitute's adjustment.</param>
/// <param name="Choices">Which of the type's flights it is for.</param>
internal sealed record CalibratedAircraft(
    string Type,
    AnpAircraft Aircraft,
    AnpAircraft Before,
    IReadOnlyList<AnpChoice> Choices
)
{
    /// <summary>Null where the aircraft has no tables for the operation.</summary>
    public static ClassTables? TablesOf(AnpAircraft aircraft, Operation operation, Method method)
    {
        if (!aircraft.Noise.TryGetValue(operation, out var noise))
        {
            return null;
        }

        var powers = new Extent(noise.Sel.Powers[0], noise.Sel.Powers[^1]);
        return new(method, noise.Sel, noise.Lamax, ThrustChange.CanBeMadeIn(noise.Sel, powers) ? powers : null);
    }

    /// <summary>Every variant that the type's engines can choose, with that for unknown engines first.</summary>
    public static List<CalibratedAircraft> Of(AnpDatabase database, string type, Method method, Adjustment adjust)
    {
        var variants = UsesOf(database, type).GroupBy(use => use.Variant.Aircraft.Id).ToList();
        return
        [
            .. variants.Select(
                (uses, i) =>
                    Build(type, type + Adjustments.Suffix + (i == 0 ? "" : $"{i + 1}"), [.. uses], method, adjust)
            ),
        ];
    }

    /// <summary>What each maker's engines choose, where that is not what unknown ones do.</summary>
    private static IEnumerable<Use> UsesOf(AnpDatabase database, string type)
    {
        AnpVariant? Chosen(Operation operation, string engine) =>
            database.Find(
                new()
                {
                    Flight = "",
                    Type = type,
                    Operation = operation,
                    Engine = engine,
                }
            );

        foreach (var operation in Operations.AtRunway)
        {
            if (Chosen(operation, engine: "") is not { } usual)
            {
                continue;
            }

            var byAircraft = Enum.GetValues<EngineMaker>()
                .GroupBy(maker => Chosen(operation, maker.Word())?.Aircraft.Id)
                .OrderBy(makers => makers.Key != usual.Aircraft.Id)
                .ToList();
            foreach (var makers in byAircraft)
            {
                yield return new(
                    operation,
                    byAircraft.Count > 1 ? [.. makers] : [],
                    Chosen(operation, makers.First().Word()) ?? usual
                );
            }
        }
    }

    private static CalibratedAircraft Build(string type, string id, List<Use> uses, Method method, Adjustment adjust)
    {
        var original = uses[0].Variant.Aircraft;
        var before = original with
        {
            Noise = original.Noise.ToDictionary(
                each => each.Key,
                each => each.Value.Plus(uses.Find(use => use.Operation == each.Key)?.Variant.AdjustmentDb ?? 0)
            ),
        };
        var aircraft = before with
        {
            Id = id,
            Facts = original.Facts with { Description = $"{type} calibrated from {original.Id}" },
            Noise = new(before.Noise),
            FixedProfiles = new(original.FixedProfiles),
            ThrustChanges = new(original.ThrustChanges),
        };
        List<Operation> calibrated = [];
        foreach (var operation in Operations.AtRunway)
        {
            if (
                TablesOf(original, operation, method) is { } tables
                && adjust(operation, original.Id, tables) is { } adjusted
            )
            {
                Change(aircraft, operation, adjusted);
                calibrated.Add(operation);
            }
        }

        AnpChoice ChoiceFor(Use use) =>
            new(id)
            {
                Operation = use.Operation,
                Engines = use.Makers,
                Note = calibrated.Contains(use.Operation)
                    ? $"ANP's {original.Id} is calibrated for the {type}"
                    : $"ANP's {original.Id} is used for the {type}, with too few flights to calibrate it",
            };
        return new(type, aircraft, before, uses.ConvertAll(ChoiceFor));
    }

    private static void Change(AnpAircraft aircraft, Operation operation, AdjustedTables adjusted)
    {
        var noise = aircraft.Noise[operation];
        aircraft.Noise[operation] = noise with
        {
            Sel = noise.Sel.Plus(adjusted.SelDb),
            Lamax = noise.Lamax.Plus(adjusted.LamaxDb),
        };
        if (adjusted.Thrust is not { } change)
        {
            return;
        }

        aircraft.ThrustChanges[operation] = change.Plus(aircraft.ThrustChanges.GetValueOrDefault(operation));
        string? usual = AnpProfiles.Names(aircraft, operation).Find(name => !AnpProfiles.IsDerived(name));
        foreach (
            var key in aircraft
                .FlyableKeys(operation)
                .Where(key => key.Name == usual)
                .Except(aircraft.SetAside.Keys)
                .ToList()
        )
        {
            aircraft.FixedProfiles[key with { Name = AnpProfiles.Calibrated }] = FixedPoints.Of(
                AnpProfiles.Build(aircraft, key, FixedPoints.StillAir)
            );
        }
    }

    /// <param name="Makers">Empty for any.</param>
    private sealed record Use(Operation Operation, IReadOnlyList<EngineMaker> Makers, AnpVariant Variant);
}

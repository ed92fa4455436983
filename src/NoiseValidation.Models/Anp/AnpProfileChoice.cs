using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Paths;

namespace NoiseValidation.Models.Anp;

/// <summary>The profile, stage length and load for a flight, with what had to be assumed.</summary>
internal sealed record AnpProfileChoice(ProfileKey Key, AnpLoad Load, IReadOnlyList<string> StandIns)
{
    /// <summary>M, the maximum weight, comes after every numbered stage.</summary>
    private const int MaximumWeightRank = 99;

    // A weight outside these shares of the ANP aircraft's maximum is in another unit, or of another aircraft.
    private const double LeastWeightShare = 0.4;
    private const double MostWeightShare = 1.25;

    /// <exception cref="AnpException">The aircraft has no profile that can be flown.</exception>
    public static AnpProfileChoice For(AnpAircraft aircraft, FlightDetails flight)
    {
        List<string> standIns = [];
        string name = NameFor(aircraft, flight, standIns);
        var stages = AnpProfiles.Stages(aircraft, flight.Operation, name).OrderBy(Rank).ToList();
        var load = LoadFor(
            aircraft,
            flight,
            AnpProfiles.IsFixed(aircraft, new(flight.Operation, name, stages[0])),
            standIns
        );
        string stage = StageFor(aircraft, flight, stages, load, standIns);

        var key = new ProfileKey(flight.Operation, name, stage);
        if (AnpProfiles.IsFixed(aircraft, key))
        {
            return new(key, AnpLoad.Usual, standIns);
        }

        if (load.WeightLb is null && AnpProfiles.WeightStandIn(aircraft, flight.Operation) is { } weight)
        {
            standIns.Add(weight);
        }

        return new(key, load, standIns);
    }

    /// <summary>
    /// The profile that a flight's procedure means: one of the aircraft's by name, the heights of a <see cref="Nadp"/>,
    /// or an NRM code. Null if it is none of these.
    /// </summary>
    public static string? Meant(AnpAircraft aircraft, Operation operation, string procedure)
    {
        int? code = ProfileNumber.ParseProcedure(procedure)?.Procedure;
        var nadp = Nadp.Parse(procedure) ?? Nadp.ByNrmCode.GetValueOrDefault(code ?? 0);
        if (operation == Operation.Departure && nadp is not null && AnpProfiles.OwnStepsName(aircraft) is not null)
        {
            return nadp.ToString();
        }

        string name = code switch
        {
            ProfileNumber.IcaoAStart => "ICAO_A",
            ProfileNumber.IcaoBStart => "ICAO_B",
            ProfileNumber.NormalApproach => AnpProfiles.Default,
            _ => procedure.ToUpperInvariant(),
        };
        return AnpProfiles.Names(aircraft, operation).Contains(name) ? name : null;
    }

    public AnpProfile Build(AnpAircraft aircraft, FlightConditions day) => AnpProfiles.Build(aircraft, Key, day, Load);

    private static string NameFor(AnpAircraft aircraft, FlightDetails flight, List<string> standIns)
    {
        if (Meant(aircraft, flight.Operation, flight.Procedure) is { } meant and not GenericProcedures.Name)
        {
            return meant;
        }

        string operation = flight.Operation.Word();
        string? gap = aircraft.Gaps.FirstOrDefault(each => each.Key.Operation == flight.Operation).Value;
        string name = AnpProfiles.Names(aircraft, flight.Operation).FirstOrDefault()
            ?? throw new AnpException(gap ?? $"the ANP database has no {operation} profile for {aircraft.Id}");
        string declared = flight.Procedure.Length == 0 ? "an unknown procedure" : $"procedure {flight.Procedure}";
        standIns.Add(
            name == GenericProcedures.Name
                ? $"a generic {operation} stands in, since {gap ?? $"ANP has none for {aircraft.Id}"}"
                : $"ANP's {name} {operation} stands in for {declared}"
        );
        return name;
    }

    private static AnpLoad LoadFor(AnpAircraft aircraft, FlightDetails flight, bool isFixed, List<string> standIns)
    {
        double? weightLb = flight.WeightKg / Units.KgPerPound;
        if (weightLb / aircraft.MaxTakeoffWeightLb is < LeastWeightShare or > MostWeightShare)
        {
            standIns.Add($"the usual weight stands in for a weight_kg that {aircraft.Id} cannot have");
            weightLb = null;
        }

        double thrustShare = flight.Operation == Operation.Departure ? flight.TakeoffThrustPct / 100 ?? 1 : 1;
        var load = new AnpLoad(weightLb, thrustShare);
        if (isFixed && load != AnpLoad.Usual)
        {
            standIns.Add($"the fixed points of {aircraft.Id} stand in for the flight's own weight and thrust");
        }

        return load;
    }

    /// <summary>
    /// The stage length whose weight is nearest the flight's, or else the shortest that reaches its destination.
    /// </summary>
    private static string StageFor(
        AnpAircraft aircraft,
        FlightDetails flight,
        List<string> stages,
        AnpLoad load,
        List<string> standIns
    )
    {
        if (flight.Operation == Operation.Arrival || stages.Count == 1)
        {
            return stages[0];
        }

        var weighed = stages.Where(aircraft.WeightsLb.ContainsKey);
        if (
            load.WeightLb is { } weightLb
            && weighed.MinBy(each => Math.Abs(aircraft.WeightsLb[each] - weightLb)) is { } nearest
        )
        {
            return nearest;
        }

        if (flight.DestinationKm is not { } km)
        {
            standIns.Add("the middle stage length stands in for an unknown destination");
            return stages[(stages.Count - 1) / 2];
        }

        int wanted = StageLengths.Of(km);
        string stage = stages.Find(each => Rank(each) >= wanted) ?? stages[^1];
        if (Rank(stage) != wanted)
        {
            standIns.Add($"stage length {stage} stands in for the missing {wanted}");
        }

        return stage;
    }

    private static int Rank(string stage) => int.TryParse(stage, out int number) ? number : MaximumWeightRank;
}

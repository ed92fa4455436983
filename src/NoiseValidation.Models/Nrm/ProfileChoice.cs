using NoiseValidation.Models.Classes;

namespace NoiseValidation.Models.Nrm;

/// <summary>The profile a flight is calculated with, and what was assumed to get there.</summary>
internal sealed record ProfileChoice(NrmProfile Profile, IReadOnlyList<string> StandIns)
{
    /// <summary>
    /// The only class whose approach thrust is known well enough to build an arrival without its table.
    /// </summary>
    public const string GlideClass = "469";

    /// <summary>
    /// The flight's own profile, else the class's nearest, else the glide. Null if there is none of these.
    /// </summary>
    public static ProfileChoice? For(FlightDetails flight, string noiseClass, NrmTables tables, NrmSettings settings)
    {
        bool arrival = flight.Operation == Operation.Arrival;
        var declared = ProfileNumber.ParseProcedure(flight.Procedure);
        if (declared?.IsArrival != arrival)
        {
            declared = null;
        }

        int? distanceClass = declared?.DistanceClass;
        if (!arrival && flight.DestinationKm is { } km)
        {
            distanceClass ??= ProfileNumber.DistanceClassFor(km);
        }

        int usualProcedure = arrival ? ProfileNumber.NormalApproach : ProfileNumber.IcaoAStart;
        var wanted = new ProfileNumber(noiseClass, declared?.Procedure ?? usualProcedure, distanceClass ?? 0);
        bool known = declared is not null && distanceClass is not null;
        if (known && tables.Profiles.TryGetValue(wanted, out var own))
        {
            return new(own, StandIns: []);
        }

        if (Nearest(wanted, tables) is not { } nearest)
        {
            return arrival && noiseClass == GlideClass ? Glide(settings) : null;
        }

        string lacking = known ? $"the missing {wanted}" : $"an unknown {WhatIsUnknown(flight, declared)}";
        return new(nearest, [$"profile {nearest.Name} stands in for {lacking}"]);
    }

    /// <summary>
    /// A profile that was asked for by number, with its class's noise table. Only the glide may stand in for it.
    /// </summary>
    public static (ProfileChoice Choice, NoiseTable Table) Named(string name, NrmTables tables, NrmSettings settings)
    {
        var number = ProfileNumber.Parse(name)
            ?? throw new InputException($"'{name}' is not an NRM profile number. {AtHand(tables)}");
        var choice = Numbered(number, tables, settings);
        var table = tables.Noise.GetValueOrDefault(number.Class)
            ?? throw new InputException(
                $"Class {number.Class} has no noise table. Add it under [nrm] noise in the pipeline file."
            );
        return table.Mismatch(choice.Profile) is { } mismatch
            ? throw new InputException($"The tables do not fit together: {mismatch}. Correct one of them.")
            : (choice, table);
    }

    /// <summary>
    /// Of the same class and operation: with the same procedure if there is one, and then the nearest distance class.
    /// </summary>
    private static NrmProfile? Nearest(ProfileNumber wanted, NrmTables tables) =>
        tables
            .Profiles.Where(entry => entry.Key.Class == wanted.Class && entry.Key.IsArrival == wanted.IsArrival)
            .OrderBy(entry => entry.Key.Procedure != wanted.Procedure)
            .ThenBy(entry => Math.Abs(entry.Key.DistanceClass - wanted.DistanceClass))
            .ThenBy(entry => Math.Abs(entry.Key.Procedure - wanted.Procedure))
            .ThenBy(entry => entry.Value.Name, StringComparer.Ordinal)
            .Select(entry => entry.Value)
            .FirstOrDefault();

    private static string WhatIsUnknown(FlightDetails flight, DeclaredProcedure? declared)
    {
        if (declared is { } procedure)
        {
            return procedure.IsArrival ? "approach class" : "destination distance";
        }

        return flight.Procedure.Length == 0
            ? "procedure"
            : $"procedure ('{flight.Procedure}' is not an NRM {flight.Operation.Word()} code)";
    }

    private static ProfileChoice Numbered(ProfileNumber number, NrmTables tables, NrmSettings settings)
    {
        if (tables.Profiles.TryGetValue(number, out var profile))
        {
            return new(profile, StandIns: []);
        }

        return number is { Class: GlideClass, IsArrival: true, Procedure: <= ProfileNumber.LastApproach }
            ? Glide(settings)
            : throw new InputException($"There is no NRM profile {number}. {AtHand(tables)}");
    }

    private static string AtHand(NrmTables tables)
    {
        var numbers = tables.Profiles.Keys.Select(key => key.ToString()).Order(StringComparer.Ordinal);
        return $"The profiles at hand are {string.Join(", ", numbers)}, and a stand-in glide for {GlideClass}1000. "
            + "Add others under [nrm] in a pipeline file, and give that with --pipeline.";
    }

    private static ProfileChoice Glide(NrmSettings settings)
    {
        string standIn =
            $"a {settings.GlideDeg} degree glide at {settings.ApproachRpm} rpm and {settings.ApproachSpeedMps} m/s "
            + $"stands in for the arrival profile of class {GlideClass}";
        return new(NrmProfile.Glide(settings), [standIn]);
    }
}

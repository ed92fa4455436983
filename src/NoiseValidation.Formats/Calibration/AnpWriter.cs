using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Models.Anp;
using static NoiseValidation.Formats.Calibration.TextFile;

namespace NoiseValidation.Formats.Calibration;

/// <summary>Writes aircraft as a release in the ANP database's layout, with its headers and its spellings.</summary>
internal static class AnpWriter
{
    private static readonly string[] RatingNames =
    [
        "MaxTakeoff",
        "MaxClimb",
        "MaxContinuous",
        "ReduceTakeoff",
        "ReduceClimb",
        "IdleApproach",
        "General",
        "MinimumThrust",
        "AdaptedThrust",
        "MaxTkoffHiTemp",
        "MaxClimbHiTemp",
        "MaxContHiTemp",
        "ReduTkoffHiTemp",
        "ReduceClimbHiTemp",
        "IdleApproachHiTemp",
    ];

    public const string ThrustChangesName = "Calibrated_thrust.csv";

    /// <summary>The names of the files that every calibrated release has.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Write([]).Append(Types([])).Select(file => file.Name)];

    /// <summary>
    /// Each aircraft gets NPD tables under its own id. Generic procedures are left out, and are made again on reading.
    /// </summary>
    public static IEnumerable<TextFile> Write(IReadOnlyList<AnpAircraft> fleet)
    {
        TextFile Table(string name, string header, Func<AnpAircraft, IEnumerable<object?[]>> rows) =>
            Of($"{name}.csv", header, fleet.SelectMany(rows, (aircraft, cells) => Row([aircraft.Id, .. cells])));

        yield return Table(
            "Aircraft",
            "ACFT_ID,Description,Engine Type,Number Of Engines,Weight Class,Owner Category,Max Gross Takeoff Weight (lb),"
                + "Max Gross Landing Weight (lb),Max Landing Distance (ft),Max Sea Level Static Thrust (lb),Noise Chapter,NPD_ID,"
                + "Power Parameter,Approach Spectral Class ID,Departure Spectral Class ID,Lateral Directivity Identifier",
            aircraft => [Heading(aircraft)]
        );
        yield return Table(
            "NPD_data",
            $"NPD_ID,Noise Metric,Op Mode,Power Setting,{string.Join(',', NpdTable.DistancesFt.Select(feet => $"L_{feet}ft"))}",
            Curves
        );
        yield return Of(
            "Spectral_classes.csv",
            $"Spectral Class ID,Op Type,Description,{string.Join(',', FrequencyBands.NominalHz.Select(hz => $"L_{hz}Hz"))}",
            Spectra(fleet)
        );
        yield return Table(
            "Default_fixed_point_profiles",
            "ACFT_ID,Op Type,Profile_ID,Stage Length,Point Number,Distance (ft),Altitude AFE (ft),TAS (kt),Power Setting",
            FixedPoints
        );
        yield return Table(
            "Default_departure_procedural_steps",
            "ACFT_ID,Profile_ID,Stage Length,Step Number,Step Type,Thrust Rating,Flap_ID,End Point Altitude (ft),"
                + "Rate Of Climb (ft/min),End Point CAS (kt),Accel Percentage (%)"
                + (fleet.Any(HasLevelSteps) ? ",Distance (ft)" : ""),
            aircraft => Departures(aircraft, fleet.Any(HasLevelSteps))
        );
        yield return Table(
            "Default_approach_procedural_steps",
            "ACFT_ID,Profile_ID,Step Number,Step Type,Flap_ID,Start Altitude(ft),Start CAS (kt),Descent Angle (deg),"
                + "Touchdown Roll (ft),Distance (ft),Start Thrust",
            Approaches
        );
        yield return Table("Aerodynamic_coefficients", "ACFT_ID,Op Type,Flap_ID,B,C,D,R", Flaps);
        yield return Table("Jet_engine_coefficients", "ACFT_ID,Thrust Rating,E,F,Ga,Gb,H,K1,K2,K3,K4", Jets);
        yield return Table(
            "Propeller_engine_coefficients",
            "ACFT_ID,Thrust Rating,Propeller Efficiency,Installed Net Propulsive Power (hp)",
            aircraft =>
                aircraft.PropellerRatings.Select(each =>
                    new object?[] { Spelt(each.Key), each.Value.Efficiency, each.Value.PowerHp }
                )
        );
        yield return Table("Default_weights", "ACFT_ID,Stage Length,Weight (lb)", aircraft =>
            aircraft.WeightsLb.Select(each => new object?[] { each.Key, each.Value })
        );
    }

    /// <summary>
    /// The table of what the thrust of each profile is changed by. ANP's layout has no place for that.
    /// </summary>
    public static TextFile ThrustChanges(IEnumerable<AnpAircraft> fleet)
    {
        var rows =
            from aircraft in fleet
            from change in aircraft.ThrustChanges
            from point in change.Value.HeightsM.Zip(change.Value.ChangesDb, (heightM, db) => (HeightM: heightM, Db: db))
            select Row(
                aircraft.Id,
                Letter(change.Key),
                Math.Round(point.HeightM / Units.MetresPerFoot, 1),
                Math.Round(point.Db, 2)
            );
        return Of(ThrustChangesName, "ACFT_ID,Op Type,Altitude AFE (ft),SEL Change (dB)", rows);
    }

    /// <summary>The table by which each type finds its aircraft.</summary>
    public static TextFile Types(IEnumerable<(string Type, AnpChoice Choice)> choices) =>
        Of(
            "Type_assignments.csv",
            "type,engine,operation,anp,substitute,note",
            choices.Select(each =>
                Row(
                    each.Type,
                    string.Join(" or ", Words.Of(each.Choice.Engines)),
                    each.Choice.Operation.Word(),
                    each.Choice.Id,
                    "no",
                    each.Choice.Note
                )
            )
        );

    private static string Letter(Operation operation) => operation == Operation.Arrival ? "A" : "D";

    private static string Spelt(ThrustRating rating) =>
        Array.Find(RatingNames, name => ThrustRating.Parse(name) == rating) ?? rating.Name;

    private static string Spelt(string stepType) =>
        System.Globalization.CultureInfo.InvariantCulture.TextInfo.ToTitleCase(stepType);

    private static bool HasLevelSteps(AnpAircraft aircraft) =>
        aircraft.Departures.Values.Any(steps => steps.Exists(step => step.DistanceFt is not null));

    private static object?[] Heading(AnpAircraft aircraft)
    {
        var facts = aircraft.Facts;
        return
        [
            facts.Description,
            facts.EngineType,
            aircraft.Engines,
            facts.WeightClass,
            facts.OwnerCategory,
            aircraft.MaxTakeoffWeightLb,
            aircraft.MaxLandingWeightLb,
            facts.LandingDistanceFt,
            aircraft.StaticThrustLb,
            facts.NoiseChapter,
            aircraft.Id,
            facts.PowerParameter,
            facts.ApproachClass,
            facts.DepartureClass,
            facts.Directivity,
        ];
    }

    private static IEnumerable<object?[]> Curves(AnpAircraft aircraft)
    {
        static IEnumerable<NpdRow> Rows(string metric, Operation operation, NpdTable table) =>
            table.Powers.Zip(table.LevelsDb, (power, levels) => new NpdRow(metric, operation, power, levels));

        static object?[] Cells(NpdRow row) =>
            [
                row.Metric,
                Letter(row.Operation),
                row.Power,
                .. row.LevelsDb.Select(level => (object?)Math.Round(level, 2)),
            ];

        return aircraft
            .Noise.SelectMany(each =>
                Rows("LAmax", each.Key, each.Value.Lamax).Concat(Rows("SEL", each.Key, each.Value.Sel))
            )
            .Concat(aircraft.Facts.OtherMetrics)
            .Select(Cells);
    }

    private static IEnumerable<string> Spectra(IReadOnlyList<AnpAircraft> fleet)
    {
        var classes =
            from aircraft in fleet
            from noise in aircraft.Noise
            where noise.Value.SpectrumDb is not null
            select (
                Id: noise.Key == Operation.Arrival ? aircraft.Facts.ApproachClass : aircraft.Facts.DepartureClass,
                Operation: noise.Key,
                Description: noise.Key == Operation.Arrival
                    ? aircraft.Facts.ApproachClassDescription
                    : aircraft.Facts.DepartureClassDescription,
                Levels: noise.Value.SpectrumDb ?? []
            );
        return classes
            .DistinctBy(each => each.Id)
            .Select(each =>
                Row([
                    each.Id,
                    each.Operation == Operation.Arrival ? "Approach" : "Departure",
                    each.Description,
                    .. each.Levels.Cast<object?>(),
                ])
            );
    }

    private static IEnumerable<object?[]> FixedPoints(AnpAircraft aircraft) =>
        from profile in aircraft.FixedProfiles
        from point in profile.Value.Index()
        select new object?[]
        {
            Letter(profile.Key.Operation),
            profile.Key.Name,
            profile.Key.Stage,
            point.Index + 1,
            Math.Round(point.Item.DistanceM / Units.MetresPerFoot, 2),
            Math.Round(point.Item.HeightM / Units.MetresPerFoot, 2),
            Math.Round(point.Item.SpeedMps / Units.MpsPerKnot, 2),
            Math.Round(point.Item.Power, 2),
        };

    private static IEnumerable<object?[]> Departures(AnpAircraft aircraft, bool withDistance) =>
        from profile in aircraft.Departures
        where !GenericProcedures.Owns(profile.Key.Name)
        from each in profile.Value.Index()
        let step = each.Item
        select (object?[])
            [
                profile.Key.Name,
                profile.Key.Stage,
                each.Index + 1,
                Spelt(step.Type.Name),
                Spelt(step.Rating),
                step.Flap,
                step.EndHeightFt,
                step.ClimbFtPerMin,
                step.EndCasKt,
                step.AccelerationPct,
                .. withDistance ? new object?[] { step.DistanceFt } : [],
            ];

    private static IEnumerable<object?[]> Approaches(AnpAircraft aircraft) =>
        from profile in aircraft.Approaches
        where !GenericProcedures.Owns(profile.Key.Name)
        from each in profile.Value.Index()
        let step = each.Item
        select new object?[]
        {
            profile.Key.Name,
            each.Index + 1,
            Spelt(step.Type.Name),
            step.Flap,
            step.StartHeightFt,
            step.StartCasKt,
            step.DescentDeg,
            step.TouchdownRollFt,
            step.DistanceFt,
            step.StartThrustPct,
        };

    private static IEnumerable<object?[]> Flaps(AnpAircraft aircraft) =>
        from flap in aircraft.Flaps
        where !GenericProcedures.Owns(flap.Key.Flap)
        select new object?[]
        {
            Letter(flap.Key.Operation),
            flap.Key.Flap,
            flap.Value.B,
            flap.Value.C,
            flap.Value.D,
            flap.Value.R,
        };

    private static IEnumerable<object?[]> Jets(AnpAircraft aircraft) =>
        from rating in aircraft.JetRatings
        where !GenericProcedures.Owns(rating.Key.Name)
        let jet = rating.Value
        select new object?[] { Spelt(rating.Key), jet.E, jet.F, jet.Ga, jet.Gb, jet.H, jet.K1, jet.K2, jet.K3, jet.K4 };
}

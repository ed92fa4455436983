namespace NoiseValidation.Storage.Days;

/// <summary>The words of a <see cref="Comparison"/>, which many of a day's have in common.</summary>
[StoredIn("day_model_notes")]
internal sealed record ModelNoteRow
{
    public DateOnly Day { get; init; }

    public required ModelId Model { get; init; }

    public int NoteNo { get; init; }

    public string ModelClass { get; init; } = "";

    public string ModelProfile { get; init; } = "";

    public FanSpeedSource N1Source { get; init; }

    public Filter? ExcludedBy { get; init; }

    public Filter? LastExcludedBy { get; init; }

    public string Excluded { get; init; } = "";

    public string ModelProblem { get; init; } = "";

    public string StandIns { get; init; } = "";

    /// <summary>It has no number yet.</summary>
    public static ModelNoteRow From(Comparison comparison) =>
        new()
        {
            Day = comparison.Day,
            Model = comparison.Model,
            ModelClass = comparison.ModelClass,
            ModelProfile = comparison.ModelProfile,
            N1Source = comparison.N1Source,
            ExcludedBy = comparison.ExcludedBy,
            LastExcludedBy = comparison.LastExcludedBy,
            Excluded = comparison.Excluded,
            ModelProblem = comparison.ModelProblem,
            StandIns = comparison.StandIns,
        };
}

/// <summary>The numbers of a <see cref="Comparison"/>.</summary>
[StoredIn("day_model_levels")]
internal sealed record ModelLevelRow
{
    public DateOnly Day { get; init; }

    public required ModelId Model { get; init; }

    public int MatchNo { get; init; }

    public int NoteNo { get; init; }

    public double? ModelSelDb { get; init; }

    public double? ModelLamaxDb { get; init; }

    public double? OtherWindowSelDb { get; init; }

    public double? ModelPower { get; init; }

    public double? N1Pct { get; init; }

    public double? PrescribedHeightM { get; init; }

    public double BankDeg { get; init; }

    public double? AirspeedMps { get; init; }

    public double? WindAlongMps { get; init; }

    public double? TemperatureC { get; init; }

    public double? HumidityPct { get; init; }

    public double? WindMps { get; init; }

    public static ModelLevelRow From(Comparison comparison, int noteNo) =>
        new()
        {
            Day = comparison.Day,
            Model = comparison.Model,
            MatchNo = comparison.MatchNo,
            NoteNo = noteNo,
            ModelSelDb = comparison.ModelSelDb,
            ModelLamaxDb = comparison.ModelLamaxDb,
            OtherWindowSelDb = comparison.OtherWindowSelDb,
            ModelPower = comparison.ModelPower,
            N1Pct = comparison.N1Pct,
            PrescribedHeightM = comparison.PrescribedHeightM,
            BankDeg = comparison.BankDeg,
            AirspeedMps = comparison.AirspeedMps,
            WindAlongMps = comparison.WindAlongMps,
            TemperatureC = comparison.TemperatureC,
            HumidityPct = comparison.HumidityPct,
            WindMps = comparison.WindMps,
        };

    public Comparison With(ModelNoteRow note) =>
        new()
        {
            Day = Day,
            Model = Model,
            MatchNo = MatchNo,
            ModelSelDb = ModelSelDb,
            ModelLamaxDb = ModelLamaxDb,
            OtherWindowSelDb = OtherWindowSelDb,
            ModelPower = ModelPower,
            N1Pct = N1Pct,
            PrescribedHeightM = PrescribedHeightM,
            BankDeg = BankDeg,
            AirspeedMps = AirspeedMps,
            WindAlongMps = WindAlongMps,
            TemperatureC = TemperatureC,
            HumidityPct = HumidityPct,
            WindMps = WindMps,
            ModelClass = note.ModelClass,
            ModelProfile = note.ModelProfile,
            N1Source = note.N1Source,
            ExcludedBy = note.ExcludedBy,
            LastExcludedBy = note.LastExcludedBy,
            Excluded = note.Excluded,
            ModelProblem = note.ModelProblem,
            StandIns = note.StandIns,
        };
}

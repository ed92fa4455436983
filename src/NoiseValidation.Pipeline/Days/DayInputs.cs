using NoiseValidation.Analysis.Correlation;
using NoiseValidation.Analysis.Events;
using NoiseValidation.Analysis.Lists;
using NoiseValidation.Analysis.Selection;
using NoiseValidation.Analysis.Tracks;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Engines;
using NoiseValidation.Models.Procedures;
using NoiseValidation.Pipeline.Modelling;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Storage.Inputs;

namespace NoiseValidation.Pipeline.Days;

/// <summary>
/// The one door through which a stage gets settings and data for a day. Each method adds what it hands out to the
/// <see cref="Basis"/>, so that a stage cannot use anything that its fingerprint does not cover.
/// </summary>
internal sealed class DayInputs
{
    /// <summary>The longest that a movement stays within reach of the airport, holding included.</summary>
    public const double ReachS = 2 * 3600;

    private readonly Study study;
    private readonly ModelCatalog catalog;

    public DayInputs(Study study, ModelCatalog catalog, DateOnly day)
    {
        this.study = study;
        this.catalog = catalog;
        Day = day;
        Basis = new(study);
        Period = study.Calendar.PeriodOf(day);
        Basis.Cover($"{Period.Start} {Period.End}");
        Earlier = new(study, Basis, day, Reach);
    }

    public DateOnly Day { get; }

    public Period Period { get; }

    /// <summary>The day, and as much of its neighbours as a flight over midnight needs.</summary>
    public Period Reach => Period.Widened(ReachS);

    public DayBasis Basis { get; }

    public EarlierResults Earlier { get; }

    public TrackSettings TrackSettings() => Plain(study.Settings.Tracks);

    public EventSettings EventSettings() => Plain(study.Settings.Events);

    public CorrelationSettings CorrelationSettings() => Plain(study.Settings.Correlation);

    /// <summary>An exclusion of another time is not handed out, so that adding one redoes only its own days.</summary>
    public SelectionRules Selection()
    {
        var rules = study.Settings.Selection.During(Reach);
        return Covered(rules, rules.Fingerprint());
    }

    /// <summary>Whether flights are made of the event lists too.</summary>
    public bool UsesList() => Plain(study.Settings.UsesList);

    public EngineTable Engines() => Covered(study.Settings.Engines, study.Settings.Engines.Fingerprint());

    public OwnTypes OwnTypes() => Covered(catalog.OwnTypes, catalog.OwnTypes.Fingerprint);

    public Model Model(ModelId id)
    {
        var model = catalog.ModelOf(id);
        return Covered(model, model.Fingerprint);
    }

    public Model Model(MapId map) =>
        map.Calibration is null
            ? Model(map.Model)
            : Covered(catalog.Calibrated[map], catalog.Calibrated[map].Fingerprint);

    /// <summary>Null without [anp].</summary>
    public AnpDatabase? Anp() => Covered(catalog.Anp, catalog.ProfilesFingerprint);

    /// <summary>Whether any model takes its thrust from this source.</summary>
    public bool Runs(ModelInputs inputs) => Plain(study.Settings.Models.Any(model => model.Inputs == inputs));

    public Load<ProcedureFinder> ProcedureFinder()
    {
        Basis.Cover(catalog.ProfilesFingerprint);
        return () => new(catalog.Nrm, catalog.Anp);
    }

    /// <summary>Gives the local hour of a time.</summary>
    public Func<double, int> LocalHours() => Covered<Func<double, int>>(study.Calendar.HourOf, study.Settings.TimeZone);

    public Func<double, DayPeriod> Periods()
    {
        var periods = Plain(study.Settings.Findings.Periods);
        var hourOf = LocalHours();
        return time => periods.At(hourOf(time));
    }

    /// <summary>The map's grid, without the levels of the contours, so that changing those redoes no day.</summary>
    public Load<MapReceivers> MapGrid()
    {
        var grid = Plain(study.Settings.Contours.Grid);
        double countedOverDb = Plain(study.Settings.Contours.CountedOverDb);
        var terrain = Covered(study.Terrain, Digest.Of(study.Terrain.Sources.Select(source => source.Sha256)));
        return () => terrain.On(grid, countedOverDb);
    }

    public IReadOnlyList<string> TypesLeftOffMaps() =>
        Covered(study.Settings.Contours.LeftOut, Digest.Of(study.Settings.Contours.LeftOut));

    /// <summary>The airport without its stations, so that moving one redoes no flights.</summary>
    public Airport Runways() => Covered(study.Places.Runways);

    /// <summary>The airport, with each station's positions within reach of the day.</summary>
    public Airport Airport() => Covered(study.Places.AirportDuring(Reach));

    public DayStations Stations() => Covered(study.Places.StationsOn(Period));

    /// <summary>A correction of another time is not handed out, so that adding one redoes only its own days.</summary>
    public ClockCorrections Clocks(Period period)
    {
        var clocks = study.Places.Clocks.During(period);
        return Covered(clocks, Digest.Of(clocks.All));
    }

    /// <summary>The day's events with their flights, also those that the user excludes.</summary>
    public Load<List<MeasuredEvent>> Measured()
    {
        var events = Earlier.BareEvents();
        var passes = Earlier.PassRows();
        var ownTypes = OwnTypes();
        var list = FlightList();
        return () => MeasuredEvents.Of(events(), passes(), list(new(ownTypes)), Day);
    }

    /// <summary>The gain corrections of the monitors' record.</summary>
    public MonitorRecord Gains()
    {
        var gains = study.Settings.Record.GainsDuring(Reach);
        return Covered(gains, Digest.Of(gains.Entries));
    }

    public bool HasAny(InputCodec codec, Period period)
    {
        string digest = study.Inputs.Fingerprint(codec, period);
        return Covered(digest.Length > 0, digest);
    }

    /// <summary>The records of every bucket that the period touches.</summary>
    public Load<IEnumerable<TRead>> Records<TRecord, TRead>(InputCodec<TRecord, TRead> codec, Period period)
    {
        Basis.Cover(study.Inputs.Fingerprint(codec, period));
        return () => study.Store.Inputs.Records(codec, period);
    }

    /// <summary>The records that hold for all time.</summary>
    public Load<List<T>> Timeless<T>(InputCodec<T> codec, bool presentOnly = false)
    {
        Basis.Cover(study.Inputs.TimelessFingerprint(codec));
        if (presentOnly)
        {
            Basis.Cover(study.AbsentFingerprint(codec));
        }

        return () => study.Store.Inputs.Timeless(codec, presentOnly);
    }

    /// <summary>The rows of the flight lists that hold on the day, with their types translated.</summary>
    public Func<TypeTranslation, FlightList> FlightList()
    {
        double noon = InputCodecs.NoonOf(Day);
        var always = Timeless(InputCodecs.Flights);
        var today = Records(InputCodecs.Flights, new(noon, noon + 1));
        return types => new(always().Concat(today()).Select(types.Translate));
    }

    public Load<StoredWeather> Weather(Period period)
    {
        var rows = Records(InputCodecs.Weather, StoredWeather.FiledWithin(period));
        double elevationM = Runways().ElevationM;
        return () => new(rows(), elevationM);
    }

    public Load<Soundings> Soundings()
    {
        var timed = Records(InputCodecs.Layers, Reach.Widened(Modelling.Soundings.HoldsS));
        var timeless = Timeless(InputCodecs.Layers, presentOnly: true);
        return () => new(timed().Concat(timeless()));
    }

    /// <summary>
    /// The folder that clips' paths start from. Where it is changes no result: the clips' records hold their digests.
    /// </summary>
    public string AudioFolder() => study.Settings.Folder;

    /// <summary>
    /// Covers and hands out settings, but only for a record of plain numbers, whose text names them all. A test holds
    /// it to that.
    /// </summary>
    private T Plain<T>(T settings)
        where T : notnull => Covered(settings, settings.ToString() ?? "");

    private T Covered<T>(Digested<T> taken) => Covered(taken.Value, taken.Fingerprint);

    private T Covered<T>(T value, string digest)
    {
        Basis.Cover(digest);
        return value;
    }
}

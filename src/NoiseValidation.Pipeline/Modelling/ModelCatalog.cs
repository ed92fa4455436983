using System.Collections.Concurrent;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Anp;
using NoiseValidation.Models.Anp;
using NoiseValidation.Models.Calibration;
using NoiseValidation.Models.Doc29;
using NoiseValidation.Models.Flying;
using NoiseValidation.Models.Footprints;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Models.Propagation;
using NoiseValidation.Pipeline.Settings;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Pipeline.Modelling;

/// <summary>A method with its aircraft data.</summary>
/// <param name="Map">Null for a method that is too slow for maps.</param>
/// <param name="Fingerprint">It changes whenever the method's settings or tables do.</param>
/// <param name="Caveat">What a reader of its results must know, such as constants that are not confirmed.</param>
/// <param name="Sources">The files of aircraft data that it reads.</param>
internal sealed record LoadedMethod(
    IFlyoverModel Flyover,
    IMapModel? Map,
    string Fingerprint,
    string Caveat,
    IReadOnlyList<SourceFile> Sources
);

/// <summary>A model, ready to calculate.</summary>
/// <param name="Fields">The tables of the sound field, which only the hybrid needs.</param>
internal sealed record Model(ModelId Id, LoadedMethod Method, FieldTableCache Fields)
{
    /// <summary>Where its tables are calibrated ones. The files that say so are among its sources.</summary>
    public IReadOnlyList<CalibrationScope> FittedOn { get; init; } = [];

    /// <summary>What was measured of the types whose tables are calibrated ones.</summary>
    public IReadOnlyList<CalibratedType> Calibrated { get; init; } = [];

    public string Fingerprint => field ??= Digest.Of(Method.Fingerprint);
}

/// <summary>A pipeline's aircraft data, and the models made from it.</summary>
internal sealed class ModelCatalog
{
    private readonly FieldTableCache fields;

    /// <summary>The models of one method share it, and with it what it has already worked out.</summary>
    private readonly ConcurrentDictionary<Method, LoadedMethod> methods = [];

    private readonly ConcurrentDictionary<ModelId, Model> known = [];

    /// <exception cref="InputException">A model's tables are missing or cannot be used.</exception>
    public ModelCatalog(PipelineSettings settings, FieldTableCache fields)
    {
        this.fields = fields;
        Settings = settings;
        Nrm = settings.NrmTables.Load();
        Anp = settings.Anp?.Load();
        NrmFlights = new(Nrm, settings.Nrm, Anp);

        Models = [.. settings.Models.Select(ModelOf)];
        Calibrated = settings
            .Maps.Where(map => map.Calibration is not null)
            .ToDictionary(map => map, map => new ModelCatalog(map.AppliedTo(settings), fields).Models[0]);
    }

    public PipelineSettings Settings { get; }

    public NrmTables Nrm { get; }

    public AnpDatabase? Anp { get; }

    public NrmFlights NrmFlights { get; }

    /// <summary>The files of aircraft data that its models read.</summary>
    public IEnumerable<SourceFile> Sources =>
        Models.Concat(Calibrated.Values).SelectMany(model => model.Method.Sources).Distinct();

    /// <summary>What of the aircraft data is not used, and why.</summary>
    public IReadOnlyList<string> Warnings => Anp?.Warnings ?? [];

    public OwnTypes OwnTypes => field ??= OwnTypes.Of(Nrm, Anp);

    public IReadOnlyList<Model> Models { get; }

    /// <summary>Which of ANP's aircraft stand for each type is known without the database.</summary>
    private Dictionary<string, List<AnpChoice>> ListedAircraft =>
        field ??= AnpTypes.Read([.. Settings.AnpTypes, AnpTypes.BuiltIn]);

    /// <summary>Those that are only mapped, with a calibration's tables.</summary>
    public IReadOnlyDictionary<MapId, Model> Calibrated { get; }

    /// <summary>The fingerprint of all the profiles that a departure can be held against.</summary>
    public string ProfilesFingerprint =>
        field ??= Digest.Of(
            Digest.Of(NrmFlights.Sources.Select(source => source.Sha256)),
            Digest.Of(Nrm.Codes.Select(code => code.ToString()))
        );

    /// <summary>Makes the catalog, with the tables of the sound field kept under the output folder.</summary>
    public static ModelCatalog For(PipelineSettings settings, string folder, IRunProgress progress) =>
        new(settings, new(Path.Combine(folder, "cache"), progress));

    /// <summary>Null for a method that is not a physical one.</summary>
    public static IPropagation? PropagationOf(Method method, FieldTableCache fields) =>
        method switch
        {
            Method.Hybrid => new HybridPropagation(fields),
            Method.Ray => new RayPropagation(),
            Method.ClosedForm => new ClosedFormPropagation(),
            Method.Nrm or Method.Doc29 => null,
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    /// <summary>Any model, whether or not the pipeline runs it.</summary>
    /// <exception cref="InputException">Its tables are missing.</exception>
    public Model ModelOf(ModelId id) =>
        known.GetOrAdd(id, _ =>
            new(id, methods.GetOrAdd(id.Method, Make), fields)
            {
                FittedOn = AnpOf(id)?.FittedOn ?? Nrm.FittedOn,
                Calibrated = AnpOf(id)?.Calibrated ?? Nrm.Calibrated,
            }
        );

    /// <summary>What a calibration can change of a model's class. Null where it has no tables of its own.</summary>
    public ClassTables? TablesOf(ModelId model, Operation operation, string modelClass)
    {
        if (AnpOf(model) is not { } anp)
        {
            return SplitClass.Of(Nrm, Settings.Nrm, modelClass)?.TablesOf(operation);
        }

        return anp.Aircraft.TryGetValue(modelClass, out var aircraft)
            ? CalibratedAircraft.TablesOf(aircraft, operation, model.Method)
            : null;
    }

    /// <summary>A type's class in NRM, and its aircraft in ANP, where it has them.</summary>
    public IEnumerable<TypeGroup> GroupsOf(string type, Operation operation)
    {
        if (Nrm.ClassOf(type, airline: "") is { } noiseClass)
        {
            yield return new(Method.Nrm, noiseClass, AdjustmentDb: 0);
        }

        if (
            Anp?.Find(
                new()
                {
                    Flight = "",
                    Type = type,
                    Operation = operation,
                }
            ) is
            { } variant
        )
        {
            yield return new(Method.Doc29, variant.Aircraft.Id, variant.AdjustmentDb);
        }
        else if (
            Anp is null
            && ListedAircraft.GetValueOrDefault(type)?.MinBy(choice => choice.IsSubstitute) is { } listed
        )
        {
            yield return new(Method.Doc29, listed.Id, listed.AdjustmentDb(operation) ?? 0);
        }
    }

    /// <summary>Null for a model whose tables are NRM's.</summary>
    public AnpDatabase? AnpOf(ModelId model) => model.Method == Method.Nrm ? null : Anp;

    private LoadedMethod Make(Method method)
    {
        if (PropagationOf(method, fields) is { } propagation)
        {
            return Physical(propagation);
        }

        return method == Method.Doc29 ? Doc29() : NrmWithTables();
    }

    private LoadedMethod NrmWithTables()
    {
        var method = new NrmMethod(Settings.Nrm);
        return new(
            new FlyoverModel<NrmFlight>(NrmFlights, method),
            new MapModel<NrmFlight>(NrmFlights, method),
            NrmFlights.Fingerprint,
            method.Caveat,
            NrmFlights.Sources
        );
    }

    private LoadedMethod Doc29()
    {
        var database = Anp ?? throw new InputException($"Doc 29 needs aircraft data. {AnpFiles.WhereToGet}");
        var fleet = new AnpFlights(database);
        var method = new Doc29Method();
        return new(
            new FlyoverModel<AnpFlight>(fleet, method),
            new MapModel<AnpFlight>(fleet, method),
            database.Fingerprint,
            Doc29Method.Caveat,
            database.Sources
        );
    }

    /// <summary>Its aircraft come from ANP where that can fly them, and else from their NRM class.</summary>
    private LoadedMethod Physical(IPropagation propagation)
    {
        var settings = Settings.Propagation;
        var method = new PropagatedMethod(propagation, settings, Settings.Nrm.StepS);
        IFlyoverModel byClass = new FlyoverModel<NrmFlight>(NrmFlights, method);
        string ofSources = Digest.Of(settings.Sources.Select(source => source.Sha256));
        return new(
            Anp is null
                ? byClass
                : new ModelWithFallback(new FlyoverModel<AnpFlight>(new AnpFlights(Anp), method), byClass),
            Map: null,
            Digest.Of(
                NrmFlights.Fingerprint,
                (settings.Ground, settings.RoughnessM, settings.ShadowFloorDb),
                ofSources
            ),
            method.Caveat,
            [.. NrmFlights.Sources, .. settings.Sources]
        );
    }
}

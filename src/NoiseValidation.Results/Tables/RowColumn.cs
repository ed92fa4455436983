using System.Reflection;
using System.Text.Json;

namespace NoiseValidation.Results;

/// <summary>One property of a row type, as a column.</summary>
internal sealed class RowColumn
{
    /// <summary>A number's unit is the last word of its name, and decides how many decimals it gets.</summary>
    private static readonly Dictionary<string, int> DecimalsByUnit = new()
    {
        ["db"] = 3,
        ["m"] = 1,
        ["km"] = 1,
        ["s"] = 3,
        ["deg"] = 2,
        ["c"] = 1,
        ["pct"] = 2,
        ["mps"] = 2,
        ["hz"] = 1,
        ["kn"] = 1,
        ["kg"] = 0,
    };

    private readonly PropertyInfo property;
    private readonly ValueForm form;
    private readonly PropertyAccess access;

    /// <summary>What stands for a null in the store: usually a null.</summary>
    private readonly StoredValue nullAs;

    public RowColumn(PropertyInfo property)
    {
        this.property = property;
        form = ValueForm.Of(property.PropertyType);
        access = PropertyAccess.To(property);
        nullAs = property.GetCustomAttribute<NullAsAttribute>() is { } named ? StoredValue.OfText(named.Text) : default;
        Name = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
    }

    public string Name { get; }

    public string PropertyName => property.Name;

    public StoredType StoredType => form.StoredType;

    /// <summary>Whether the table must allow nulls.</summary>
    public bool CanBeNull =>
        nullAs.Type is null && new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;

    public StoredValue StoredValueOf(object row) => access.Get(row) is { Type: not null } stored ? stored : nullAs;

    /// <summary>The property's value for a part of a tally's key.</summary>
    public object? FromText(string text) => access.Boxed(UnlessNull(StoredValue.OfText(text)));

    public void Set(object row, StoredValue stored) => access.Set(row, UnlessNull(stored));

    public Column Exported() =>
        StoredType switch
        {
            StoredType.Text => new(Name, ColumnKind.Text),
            StoredType.Whole => new(Name, ColumnKind.Count),
            StoredType.Real when property.IsDefined(typeof(TimeAttribute)) => new(Name, ColumnKind.Time),
            StoredType.Real => new(Name, ColumnKind.Number, Decimals()),
            _ => throw new InvalidOperationException($"{Name} holds bytes, which cannot be exported."),
        };

    private StoredValue UnlessNull(StoredValue stored) =>
        nullAs.Type is not null && stored == nullAs ? default : stored;

    private int Decimals()
    {
        if (property.GetCustomAttribute<DecimalsAttribute>() is { } declared)
        {
            return declared.Count;
        }

        string unit = Name[(Name.LastIndexOf('_') + 1)..];
        return DecimalsByUnit.TryGetValue(unit, out int decimals)
            ? decimals
            : throw new InvalidOperationException($"{Name} needs a unit at the end of its name, [Decimals] or [Time].");
    }
}

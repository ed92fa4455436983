using System.Reflection;
using System.Text.Json;

namespace NoiseValidation.Results.Tables;

/// <summary>One property of a row type, as a column.</summary>
internal sealed class RowColumn
{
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

    public StoredType StoredType => form.StoredType;

    public StoredValue StoredValueOf(object row) => access.Get(row) is { Type: not null } stored ? stored : nullAs;

    /// <summary>The property's value for a part of a tally's key.</summary>
    public object? FromText(string text) => access.Boxed(UnlessNull(StoredValue.OfText(text)));

    public void Set(object row, StoredValue stored) => access.Set(row, UnlessNull(stored));

    public Column Exported() =>
        StoredType switch
        {
            StoredType.Text => new(Name, ColumnKind.Text),
            StoredType.Whole => new(Name, ColumnKind.Count),

            StoredType.Real when property.GetCustomAttribute<DecimalsAttribute>() is { } decimals => new(
                Name,
                ColumnKind.Number,
                decimals.Count
            ),
            StoredType.Real when ExportedTable.ByName(Name) is { Kind: ColumnKind.Number or ColumnKind.Time } named =>
                named,
            _ => throw new InvalidOperationException($"{Name} holds bytes, or a number without a unit or [Decimals]."),
        };

    private StoredValue UnlessNull(StoredValue stored) =>
        nullAs.Type is not null && stored == nullAs ? default : stored;
}

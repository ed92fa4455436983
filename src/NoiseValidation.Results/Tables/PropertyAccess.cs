using System.Reflection;

namespace NoiseValidation.Results.Tables;

/// <summary>Gets and sets one property of a row in its stored form, without reflection at each call.</summary>
internal abstract class PropertyAccess
{
    public static PropertyAccess To(PropertyInfo property)
    {
        var typed = typeof(Typed<,>).MakeGenericType(property.ReflectedType ?? typeof(object), property.PropertyType);
        var access = Activator.CreateInstance(typed) as PropertyAccess ?? throw new MissingMethodException(typed.Name);
        access.Bind(property);
        return access;
    }

    public abstract StoredValue Get(object row);

    public abstract void Set(object row, StoredValue stored);

    /// <summary>The property's value for what is stored, as a constructor takes it.</summary>
    public abstract object? Boxed(StoredValue stored);

    protected abstract void Bind(PropertyInfo property);

    private sealed class Typed<TRow, TValue> : PropertyAccess
        where TRow : class
    {
        private readonly ValueForm<TValue> form = ValueForm.Of<TValue>();
        private Func<TRow, TValue?> get = _ => throw new InvalidOperationException("The property cannot be read.");
        private Action<TRow, TValue?> set = (_, _) => throw new InvalidOperationException("The property is computed.");

        public override StoredValue Get(object row) => get((TRow)row) is { } value ? form.ToStored(value) : default;

        public override void Set(object row, StoredValue stored) => set((TRow)row, From(stored));

        public override object? Boxed(StoredValue stored) => From(stored);

        protected override void Bind(PropertyInfo property)
        {
            get = property.GetMethod?.CreateDelegate<Func<TRow, TValue?>>() ?? get;
            set = property.SetMethod?.CreateDelegate<Action<TRow, TValue?>>() ?? set;
        }

        private TValue? From(StoredValue stored) => stored.Type is null ? default : form.FromStored(stored);
    }
}

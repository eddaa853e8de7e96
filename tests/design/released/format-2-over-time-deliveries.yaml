format: 2
name: What deliveries are made of
time: {periods: 2}
qualities: [Sulphur]
components: {Light: {}, Heavy: {}}
materials:
  Crude:
    buy: {price: 1, max: 4, composition: {Light: 1}}
    sell: {price: 2, composition: {Heavy: {max: 0.5}}, quality_max: {Sulphur: 1}}
    storage: {size: 3, initial: cyclic}
    deliveries: [{amount: 6, at: 1, composition: {Heavy: 3, Light: 1}, quality: {Sulphur: 2}}]
